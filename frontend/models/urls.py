from django.urls import path

from frontend.models import views, writing

urlpatterns = [
    path("studies/<uuid:pk>/models/", views.index, name="models"),
    path("studies/<uuid:pk>/models/compare/", views.compare, name="models-compare"),
    path("studies/<uuid:pk>/models/train/", writing.train, name="model-add"),
    path("studies/<uuid:pk>/models/counts/", writing.counts, name="model-counts"),
    path("studies/<uuid:pk>/models/upload/", writing.upload, name="model-upload"),
    path("studies/<uuid:pk>/models/reference/", writing.reference, name="model-reference"),
    path("models/<uuid:pk>/", views.detail, name="model"),
    path("models/<uuid:pk>/figure/", views.figure, name="model-figure"),
    path("models/<uuid:pk>/file/", writing.download, name="model-download"),
    path("models/<uuid:pk>/activate/", writing.activate, name="model-activate"),
    path("models/<uuid:pk>/retire/", writing.retire, name="model-retire"),
]
