from django.urls import path

from frontend.status import views

urlpatterns = [path("status/", views.status, name="status")]
