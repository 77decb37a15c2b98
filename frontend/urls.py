from django.urls import include, path

urlpatterns = [
    path("", include("frontend.accounts.urls")),
    path("", include("frontend.studies.urls")),
    path("", include("frontend.subjects.urls")),
    path("", include("frontend.sessions.urls")),
    path("", include("frontend.visits.urls")),
    path("", include("frontend.reports.urls")),
    path("", include("frontend.comparisons.urls")),
    path("", include("frontend.doses.urls")),
    path("", include("frontend.recordings.urls")),
    path("", include("frontend.mapping.urls")),
    path("", include("frontend.models.urls")),
    path("", include("frontend.motor_index.urls")),
    path("", include("frontend.evaluations.urls")),
    path("", include("frontend.imports.urls")),
    path("", include("frontend.exports.urls")),
    path("", include("frontend.audit.urls")),
    path("", include("frontend.setup.urls")),
    path("", include("frontend.status.urls")),
]
