from django.urls import path

from frontend.imports import views

urlpatterns = [
    path("studies/<uuid:pk>/imports/", views.index, name="imports"),
    path("imports/<uuid:pk>/", views.detail, name="import"),
    path("imports/<uuid:pk>/confirm/", views.confirm, name="import-confirm"),
    path("imports/<uuid:pk>/discard/", views.discard, name="import-discard"),
]
