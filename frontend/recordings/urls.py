from django.urls import path

from frontend.recordings import exclusions, figures, splitting, views, writing

urlpatterns = [
    path("studies/<uuid:pk>/recordings/", views.index, name="recordings"),
    path("sessions/<uuid:pk>/upload/", writing.upload, name="recording-add"),
    path("recordings/<uuid:pk>/", views.detail, name="recording"),
    path("recordings/<uuid:pk>/edit/", writing.edit, name="recording-edit"),
    path("recordings/<uuid:pk>/run/", writing.run_again, name="recording-run"),
    path("recordings/<uuid:pk>/original/", views.original, name="recording-original"),
    path("recordings/<uuid:pk>/split/", splitting.split, name="recording-split"),
    path("recordings/<uuid:pk>/split/undo/", splitting.undo, name="recording-split-undo"),
    path("analyses/<uuid:pk>/", views.earlier, name="analysis"),
    path("analyses/<uuid:pk>/signal/", figures.signal, name="analysis-signal"),
    path("analyses/<uuid:pk>/figure/", figures.method, name="analysis-figure"),
    path("recordings/<uuid:pk>/exclude/", exclusions.add, name="recording-exclude"),
    path("recordings/<uuid:pk>/exclude/undo/", exclusions.undo, name="recording-exclude-undo"),
]
