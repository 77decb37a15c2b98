from django.urls import include, path

from emgweb.service.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/v1/", include("emgweb.api.urls")),
    path("", include("frontend.urls")),
]
