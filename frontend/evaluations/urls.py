from django.urls import path

from frontend.evaluations import views

urlpatterns = [
    path("studies/<uuid:pk>/evaluations/", views.index, name="evaluations"),
    path("studies/<uuid:pk>/evaluations/validate/", views.validate, name="validation-add"),
    path("studies/<uuid:pk>/evaluations/rating/", views.predict, name="rating-evaluation-add"),
    path("evaluations/<uuid:pk>/", views.detail, name="evaluation"),
    path("evaluations/<uuid:pk>/figure/", views.figure, name="evaluation-figure"),
]
