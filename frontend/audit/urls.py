from django.urls import path

from frontend.audit import actions, views

urlpatterns = [
    path("studies/<uuid:pk>/audit/", views.index, name="audit"),
    path("studies/<uuid:pk>/audit/export/", views.export, name="audit-export"),
    path("sessions/<uuid:pk>/lock/", actions.lock, name="session-lock"),
    path("sessions/<uuid:pk>/unlock/", actions.unlock, name="session-unlock"),
    path("subjects/<uuid:pk>/withdraw/", actions.withdrawal, name="subject-withdraw"),
]
