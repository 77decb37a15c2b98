from django.urls import path

from frontend.recordings import views

urlpatterns = [path("studies/<uuid:pk>/exports/", views.index, name="exports")]
