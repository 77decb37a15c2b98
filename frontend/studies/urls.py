from django.urls import path

from frontend.studies import views

urlpatterns = [
    path("", views.home, name="home"),
    path("studies/<uuid:pk>/", views.overview, name="study"),
]
