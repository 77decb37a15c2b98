from django.urls import path

from frontend.audit import actions, removal, views

urlpatterns = [
    path("studies/<uuid:pk>/audit/", views.index, name="audit"),
    path("studies/<uuid:pk>/audit/export/", views.export, name="audit-export"),
    path("sessions/<uuid:pk>/lock/", actions.lock, name="session-lock"),
    path("sessions/<uuid:pk>/unlock/", actions.unlock, name="session-unlock"),
    path("subjects/<uuid:pk>/withdraw/", actions.withdrawal, name="subject-withdraw"),
    path("recordings/<uuid:pk>/remove/", removal.recording, name="recording-remove"),
    path("sessions/<uuid:pk>/remove/", removal.session, name="session-remove"),
    path("doses/<uuid:pk>/remove/", removal.dose, name="dose-remove"),
]
