from django.urls import path

from frontend.sessions import views

urlpatterns = [
    path("studies/<uuid:pk>/sessions/", views.index, name="sessions"),
    path("subjects/<uuid:pk>/sessions/add/", views.add, name="session-add"),
    path("sessions/<uuid:pk>/", views.detail, name="session"),
    path("sessions/<uuid:pk>/edit/", views.edit, name="session-edit"),
]
