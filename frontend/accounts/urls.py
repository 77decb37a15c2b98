from django.contrib.auth.views import LogoutView
from django.urls import path

from frontend.accounts import links, signing_in, views
from frontend.middleware import before_the_code

urlpatterns = [
    path("login/", signing_in.SignIn.as_view(), name="login"),
    path("login/code/", signing_in.code, name="login-code"),
    path("logout/", before_the_code(LogoutView.as_view()), name="logout"),
    path("first-run/<slug:secret>/", links.create_administrator, name="first-run"),
    path("invitation/<slug:secret>/", links.invitation, name="invitation"),
    path("invitation/<slug:secret>/join/", links.join, name="invitation-join"),
    path("reset/password/<slug:secret>/", links.reset_password, name="reset-password"),
    path("reset/second-factor/<slug:secret>/", links.reset_second_factor, name="reset-second-factor"),
    path("account/", views.account, name="account"),
    path("account/password/", views.change_password, name="password"),
    path("account/second-factor/", signing_in.enrol, name="second-factor"),
    path("account/second-factor/remove/", views.remove_second_factor, name="second-factor-remove"),
    path("account/tokens/new/", views.add_token, name="token-add"),
    path("account/tokens/<uuid:pk>/revoke/", views.revoke_token, name="token-revoke"),
]
