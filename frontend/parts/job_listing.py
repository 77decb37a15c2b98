from frontend.parts.listing import Listing


class JobListing(Listing):
    """Its rows are jobs. It updates itself while one of those shown is pending."""

    @property
    def changing(self) -> bool:
        return any(job.pending for job in self.page)
