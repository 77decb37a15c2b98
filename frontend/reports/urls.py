from django.urls import path

from frontend.reports import views

urlpatterns = [
    path("sessions/<uuid:pk>/report/", views.report, name="session-report"),
]
