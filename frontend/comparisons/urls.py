from django.urls import path

from frontend.comparisons import views

urlpatterns = [
    path("studies/<uuid:pk>/compare/", views.comparison, name="comparison"),
    path("studies/<uuid:pk>/compare/figure/", views.figure, name="comparison-figure"),
]
