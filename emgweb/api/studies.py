"""Studies, sites, subjects, sessions and doses."""

from django_filters import rest_framework as filters

from emgweb.api.scoped import EditableViewSet, RecordFilter, RecordSerializer
from emgweb.studies.models import MedicationDose, Session, Site, Study, Subject

STAMPS = ("created_at", "updated_at")


class StudySerializer(RecordSerializer):
    class Meta:
        model = Study
        fields = ("id", "name", "description", "simulated", *STAMPS)
        extra_kwargs: dict = {"name": {"validators": []}}


class StudyFilter(RecordFilter):
    name = filters.CharFilter()


class StudyViewSet(EditableViewSet):
    """The studies of which you are a member. Only an administrator creates one."""

    model = Study
    serializer_class = StudySerializer
    filterset_class = StudyFilter


class SiteSerializer(RecordSerializer):
    class Meta:
        model = Site
        fields = ("id", "study", "name", "time_zone", *STAMPS)


class SiteFilter(RecordFilter):
    study = filters.UUIDFilter()


class SiteViewSet(EditableViewSet):
    """The sites whose data you may see."""

    model = Site
    serializer_class = SiteSerializer
    filterset_class = SiteFilter


class SubjectSerializer(RecordSerializer):
    class Meta:
        model = Subject
        fields = ("id", "site", "code", "group", "sex", "birth_year", *STAMPS)


class SubjectFilter(RecordFilter):
    study = filters.UUIDFilter("site__study")
    site = filters.UUIDFilter()
    code = filters.CharFilter()
    group = filters.CharFilter()


class SubjectViewSet(EditableViewSet):
    """Participants, known by a pseudonymous code."""

    model = Subject
    serializer_class = SubjectSerializer
    filterset_class = SubjectFilter


class SessionSerializer(RecordSerializer):
    class Meta:
        model = Session
        fields = ("id", "subject", "label", "started_at", "medication_state", "updrs_iii", "hoehn_yahr", *STAMPS)


class OfSubjectFilter(RecordFilter):
    study = filters.UUIDFilter("subject__site__study")
    site = filters.UUIDFilter("subject__site")
    subject = filters.UUIDFilter()


class SessionFilter(OfSubjectFilter):
    started = filters.IsoDateTimeFromToRangeFilter("started_at")

    class Meta:
        model = Session
        fields = ("medication_state", "label")


class SessionViewSet(EditableViewSet):
    """Visits."""

    model = Session
    serializer_class = SessionSerializer
    filterset_class = SessionFilter


class MedicationDoseSerializer(RecordSerializer):
    class Meta:
        model = MedicationDose
        fields = ("id", "subject", "taken_at", "drug", "amount_mg", *STAMPS)


class MedicationDoseFilter(OfSubjectFilter):
    drug = filters.CharFilter(lookup_expr="iexact")
    taken = filters.IsoDateTimeFromToRangeFilter("taken_at")


class MedicationDoseViewSet(EditableViewSet):
    """When a subject took which drug."""

    model = MedicationDose
    serializer_class = MedicationDoseSerializer
    filterset_class = MedicationDoseFilter
