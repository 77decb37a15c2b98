from django.urls import path

from frontend.recordings import views

urlpatterns = [path("studies/<uuid:pk>/setup/", views.index, name="study-settings")]
