from django.urls import path

from frontend.visits import recordings, views

urlpatterns = [
    path("studies/<uuid:pk>/visit/", views.start, name="visit-start"),
    path("sessions/<uuid:pk>/files/", recordings.receive, name="visit-upload"),
    path("sessions/<uuid:pk>/news/", recordings.news, name="visit-news"),
    path("recordings/<uuid:pk>/answer/", recordings.answer, name="visit-answer"),
]
