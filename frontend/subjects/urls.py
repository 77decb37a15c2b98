from django.urls import path

from frontend.subjects import views

urlpatterns = [
    path("studies/<uuid:pk>/subjects/", views.index, name="subjects"),
    path("studies/<uuid:pk>/subjects/add/", views.add, name="subject-add"),
    path("subjects/<uuid:pk>/", views.detail, name="subject"),
    path("subjects/<uuid:pk>/figure/", views.figure, name="subject-figure"),
    path("subjects/<uuid:pk>/edit/", views.edit, name="subject-edit"),
]
