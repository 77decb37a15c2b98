from django.urls import path

from frontend.recordings import views

urlpatterns = [path("studies/<uuid:pk>/compare/", views.index, name="comparison")]
