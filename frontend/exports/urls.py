from django.urls import path

from frontend.exports import views

urlpatterns = [
    path("studies/<uuid:pk>/exports/", views.index, name="exports"),
    path("exports/<uuid:pk>/file/", views.file, name="export-file"),
]
