from django.urls import path

from frontend.visits import views

urlpatterns = [
    path("studies/<uuid:pk>/visit/", views.start, name="visit-start"),
]
