from django.urls import path

from frontend.mapping import views

urlpatterns = [
    path("recordings/<uuid:pk>/channels/", views.channels, name="recording-channels"),
    path("studies/<uuid:pk>/montages/", views.montages, name="montages"),
    path("montages/<uuid:pk>/delete/", views.delete, name="montage-delete"),
]
