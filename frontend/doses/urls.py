from django.urls import path

from frontend.doses import views

urlpatterns = [
    path("studies/<uuid:pk>/doses/", views.index, name="doses"),
    path("subjects/<uuid:pk>/doses/add/", views.add, name="dose-add"),
    path("sessions/<uuid:pk>/doses/add/", views.add_at_visit, name="session-dose-add"),
    path("doses/<uuid:pk>/edit/", views.edit, name="dose-edit"),
]
