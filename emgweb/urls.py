from django.urls import include, path

from emgweb.operations.metrics import metrics
from emgweb.service.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("metrics", metrics, name="metrics"),
    path("api/v1/", include("emgweb.api.urls")),
    path("", include("frontend.urls")),
]
