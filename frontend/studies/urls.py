from django.urls import path

from frontend.studies import views

urlpatterns = [
    path("", views.home, name="home"),
    path("studies/<uuid:pk>/", views.overview, name="study"),
    path("studies/<uuid:pk>/counts/", views.counts, name="study-counts"),
    path("studies/<uuid:pk>/attention/", views.attention, name="study-attention"),
    path("studies/<uuid:pk>/attention/newest/", views.newest, name="study-attention-newest"),
]
