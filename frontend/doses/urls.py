from django.urls import path

from frontend.doses import views

urlpatterns = [
    path("studies/<uuid:pk>/doses/", views.index, name="doses"),
    path("subjects/<uuid:pk>/doses/add/", views.add, name="dose-add"),
    path("doses/<uuid:pk>/edit/", views.edit, name="dose-edit"),
]
