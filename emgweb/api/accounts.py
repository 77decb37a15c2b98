"""Members and invitations, and the caller's own password and tokens."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from emgweb.accounts import invitations, memberships, passwords, resets, tokens
from emgweb.accounts.models import Credential, Invitation, Token
from emgweb.api.scoped import OfStudyFilter, ReadableViewSet, RecordSerializer, validated
from emgweb.studies.models import Membership, Role


class MembershipSerializer(serializers.ModelSerializer):
    username = serializers.CharField(source="user.username", read_only=True)

    class Meta:
        model = Membership
        fields = ("id", "study", "site", "username", "role", "ends_at", "created_at", "updated_at")
        read_only_fields = ("study", "site", "role")
        validators: list[Any] = []

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """Passing over these in silence would leave someone with rights that the caller believes are gone."""
        stored = self.to_representation(self.instance)
        sent = {name: self.initial_data[name] for name in ("site", "role") if name in self.initial_data}
        if changed := [name for name, value in sent.items() if str(value or "") != str(stored[name] or "")]:
            why = "This cannot be changed. End the membership and send a new invitation."
            raise serializers.ValidationError(dict.fromkeys(changed, why))
        return attrs


class ResetSerializer(serializers.Serializer):
    credential = serializers.ChoiceField(Credential.choices, write_only=True)
    link = serializers.CharField(read_only=True, help_text="Works once, within 24 hours.")


class MembershipViewSet(ReadableViewSet):
    """The members of the studies that you manage."""

    model = Membership
    serializer_class = MembershipSerializer
    filterset_class = OfStudyFilter

    def get_queryset(self) -> QuerySet:
        return memberships.managed_memberships(self.request.user).order_by("created_at", "id")

    def partial_update(self, request: Request, **_: Any) -> Response:
        """Set `ends_at`. A time that has passed ends the membership now, and null lets it run on."""
        membership = self.get_object()
        form = self.get_serializer(membership, data=request.data, partial=True)
        form.is_valid(raise_exception=True)
        ends_at = form.validated_data.get("ends_at", membership.ends_at)
        return Response(MembershipSerializer(memberships.set_end(membership, ends_at, by=request.user)).data)

    @extend_schema(request=ResetSerializer, responses={201: ResetSerializer})
    @action(detail=True, methods=["post"])
    def reset(self, request: Request, **_: Any) -> Response:
        """A one-time link for a lost password or second factor. You must manage all of the user's studies."""
        user = self.get_object().user
        path = resets.issue_reset(user, Credential(validated(ResetSerializer, request)["credential"]), by=request.user)
        return Response({"link": request.build_absolute_uri(path)}, status.HTTP_201_CREATED)


class InvitationSerializer(RecordSerializer):
    class Meta:
        model = Invitation
        fields = ("id", "study", "site", "invitee", "role", "ends_at", "expires_at", "created_at", "updated_at")
        extra_kwargs = {"site": {"help_text": "Null for all sites. For site staff and monitors it must be given."}}

    ends_at = serializers.DateTimeField(required=False, allow_null=True, help_text="When the membership is to end.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "site" not in attrs and attrs["role"] in (Role.STAFF, Role.MONITOR):
            raise serializers.ValidationError({"site": "Give their site, or null to let them see all sites."})
        return attrs


class NewInvitationSerializer(InvitationSerializer):
    link = serializers.CharField(read_only=True, help_text="Shown only now. It works once.")

    class Meta:
        model = Invitation
        fields = (*InvitationSerializer.Meta.fields, "link")


class AcceptanceSerializer(serializers.Serializer):
    secret = serializers.SlugField(help_text="The last part of the link.")


class InvitationViewSet(mixins.DestroyModelMixin, ReadableViewSet):
    """The open invitations to the studies that you manage."""

    model = Invitation
    serializer_class = InvitationSerializer
    filterset_class = OfStudyFilter

    def get_queryset(self) -> QuerySet:
        return invitations.open_invitations(self.request.user)

    @extend_schema(responses={201: NewInvitationSerializer})
    def create(self, request: Request) -> Response:
        invitation = Invitation(**validated(InvitationSerializer, request))
        link = request.build_absolute_uri(invitations.invite(invitation, by=request.user))
        return Response({**InvitationSerializer(invitation).data, "link": link}, status.HTTP_201_CREATED)

    def perform_destroy(self, instance: Invitation) -> None:
        invitations.cancel(instance, by=self.request.user)

    @extend_schema(request=AcceptanceSerializer, responses={201: MembershipSerializer})
    @action(detail=False, methods=["post"])
    def accept(self, request: Any) -> Response:
        """Join a study with the account that you have."""
        membership = invitations.accept(
            validated(AcceptanceSerializer, request)["secret"], request.user, using_token=True
        )
        return Response(MembershipSerializer(membership).data, status.HTTP_201_CREATED)


class TokenSerializer(serializers.ModelSerializer):
    created_at = serializers.DateTimeField(source="key.created", read_only=True)
    expires_at = serializers.DateTimeField(source="key.expiry", read_only=True, allow_null=True)
    days = serializers.IntegerField(
        write_only=True,
        min_value=1,
        max_value=tokens.MOST_DAYS,
        default=90,
        help_text="It expires after so many, or with the token that makes it if that is sooner.",
    )
    code = serializers.CharField(write_only=True, required=False, help_text="Needed if you sign in with one.")

    class Meta:
        model = Token
        fields = ("id", "name", "read_only", "days", "code", "created_at", "expires_at")


class NewTokenSerializer(TokenSerializer):
    token = serializers.CharField(read_only=True, help_text="Shown only now.")

    class Meta:
        model = Token
        fields = (*TokenSerializer.Meta.fields, "token")


class TokenViewSet(mixins.ListModelMixin, mixins.DestroyModelMixin, viewsets.GenericViewSet):
    """Your own tokens."""

    serializer_class = TokenSerializer
    lookup_url_kwarg = "id"
    lookup_value_converter = "uuid"
    updated_field = "key__created"

    def get_queryset(self) -> QuerySet:
        return tokens.tokens_of(self.request.user)

    @extend_schema(responses={201: NewTokenSerializer})
    def create(self, request: Any) -> Response:
        new = tokens.create_token(request.user, using=request.auth, **validated(TokenSerializer, request))
        return Response({**TokenSerializer(new.token).data, "token": new.secret}, status.HTTP_201_CREATED)

    def perform_destroy(self, instance: Token) -> None:
        tokens.revoke(instance, by=self.request.user)


class PasswordSerializer(serializers.Serializer):
    password = serializers.CharField(trim_whitespace=False, help_text="The current one.")
    new_password = serializers.CharField(trim_whitespace=False)


class AccountViewSet(viewsets.GenericViewSet):
    serializer_class = PasswordSerializer

    @extend_schema(request=PasswordSerializer, responses={204: None})
    @action(detail=False, methods=["post"])
    def password(self, request: Any) -> Response:
        """Change your password. Your tokens stay valid."""
        passwords.change_password(request, request.user, **validated(PasswordSerializer, request))
        return Response(status=status.HTTP_204_NO_CONTENT)
