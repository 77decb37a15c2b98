from django.urls import path

from frontend.recordings import views

urlpatterns = [path("studies/<uuid:pk>/audit/", views.index, name="audit")]
