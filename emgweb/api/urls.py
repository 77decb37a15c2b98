from django.urls import path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import SimpleRouter

from emgweb.api import (
    accounts,
    audit,
    evaluations,
    exports,
    imports,
    models,
    montages,
    motor_indices,
    overview,
    protocols,
    recordings,
    splitting,
    studies,
)
from emgweb.api.schema import TokenScheme  # noqa: F401  Importing it registers it.

app_name = "api"

router = SimpleRouter(use_regex_path=False)
router.register("studies", studies.StudyViewSet, "study")
router.register("studies", overview.OverviewViewSet, "study-overview")
router.register("own-tasks", protocols.OwnTaskViewSet, "own-task")
router.register("sites", studies.SiteViewSet, "site")
router.register("subjects", studies.SubjectViewSet, "subject")
router.register("sessions", studies.SessionViewSet, "session")
router.register("medication-doses", studies.MedicationDoseViewSet, "dose")
router.register("recordings", recordings.RecordingViewSet, "recording")
router.register("montages", montages.MontageViewSet, "montage")
router.register("models", models.ModelViewSet, "model")
router.register("motor-indices", motor_indices.MotorIndexViewSet, "motor-index")
router.register("evaluations", evaluations.EvaluationViewSet, "evaluation")
router.register("memberships", accounts.MembershipViewSet, "membership")
router.register("invitations", accounts.InvitationViewSet, "invitation")
router.register("tokens", accounts.TokenViewSet, "token")
router.register("account", accounts.AccountViewSet, "account")
router.register("audit-events", audit.AuditEventViewSet, "audit-event")
router.register("exports", exports.ExportViewSet, "export")
router.register("imports", imports.ImportViewSet, "import")

# A router takes each name once, and these add to resources above.
actions = SimpleRouter(use_regex_path=False)
actions.register("sessions", audit.LockViewSet, "session")
actions.register("recordings", audit.RemovalViewSet, "recording")
actions.register("recordings", splitting.SplitViewSet, "recording-parts")
actions.register("subjects", audit.WithdrawalViewSet, "subject")

urlpatterns = [
    *router.urls,
    *actions.urls,
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api:schema"), name="docs"),
]
