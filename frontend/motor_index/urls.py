from django.urls import path

from frontend.motor_index import views

urlpatterns = [
    path("studies/<uuid:pk>/motor-indices/fit/", views.fit, name="indexbasis-add"),
    path("motor-indices/<uuid:pk>/", views.detail, name="indexbasis"),
    path("motor-indices/<uuid:pk>/activate/", views.activate, name="indexbasis-activate"),
    path("motor-indices/<uuid:pk>/retire/", views.retire, name="indexbasis-retire"),
]
