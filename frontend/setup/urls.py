from django.urls import path

from emgweb.accounts.models import Credential
from frontend.setup import members, views

urlpatterns = [
    path("studies/new/", views.add_study, name="study-add"),
    path("studies/<uuid:pk>/settings/", views.index, name="study-settings"),
    path("studies/<uuid:pk>/edit/", views.edit_study, name="study-edit"),
    path("studies/<uuid:pk>/sites/new/", views.add_site, name="site-add"),
    path("studies/<uuid:pk>/invite/", members.invite, name="invite"),
    path("sites/<uuid:pk>/edit/", views.edit_site, name="site-edit"),
    path("studies/<uuid:pk>/tasks/new/", views.add_own_task, name="own-task-add"),
    path("own-tasks/<uuid:pk>/edit/", views.edit_own_task, name="own-task-edit"),
    path("own-tasks/<uuid:pk>/delete/", views.delete_own_task, name="own-task-delete"),
    path("invitations/<uuid:pk>/cancel/", members.cancel_invitation, name="invitation-cancel"),
    path("members/<uuid:pk>/", members.member, name="membership"),
    path("members/<uuid:pk>/password/", members.reset, {"credential": Credential.PASSWORD}, "membership-password"),
    path(
        "members/<uuid:pk>/second-factor/",
        members.reset,
        {"credential": Credential.SECOND_FACTOR},
        "membership-second-factor",
    ),
]
