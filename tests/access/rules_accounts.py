from emgweb.accounts import first_run
from emgweb.accounts.invitations import invite
from emgweb.accounts.models import Credential, Invitation
from emgweb.accounts.resets import issue_reset
from emgweb.accounts.tokens import create_token
from tests.access.rule import ADMINISTRATOR, ANYONE, MANAGERS, SIGNED_IN, Rule
from tests.clinic import member

OWNER = frozenset({"monitor"})
FIRST_VISITOR = frozenset({"first_visitor"})
"""Nobody in a world that has users."""


def populate(world):
    def secret(path):
        return path.split("/")[-2]

    world.membership = member("forgetful", world.study, "staff", world.site).memberships.get()
    world.invitation = Invitation(study=world.study, invitee="A nurse", role="staff", site=world.site)
    invite(world.invitation, by=world.clinic.manager)
    elsewhere = world.users["other_study"].memberships.get().study
    invitation = Invitation(study=elsewhere, invitee="Anyone", role="monitor", site=elsewhere.sites.first())
    world.invitation_secret = secret(invite(invitation, by=world.users["other_study"]))
    world.password_secret = secret(issue_reset(world.membership.user, Credential.PASSWORD, by=None))
    world.second_factor_secret = secret(issue_reset(world.clinic.monitor, Credential.SECOND_FACTOR, by=None))
    world.setup_secret = secret(first_run.setup_path())
    world.token = create_token(world.clinic.monitor, name="A script", days=1).token


RULES = [
    Rule("login", get=ANYONE, post=ANYONE, put=ANYONE),
    Rule("logout", post=SIGNED_IN),
    Rule("login-code", get=SIGNED_IN, post=SIGNED_IN),
    Rule("first-run", "setup_secret", get=FIRST_VISITOR, post=FIRST_VISITOR),
    Rule("invitation", "invitation_secret", get=ANYONE, post=ANYONE),
    Rule("invitation-join", "invitation_secret", get=SIGNED_IN, post=SIGNED_IN),
    Rule("reset-password", "password_secret", get=ANYONE, post=ANYONE),
    Rule("reset-second-factor", "second_factor_secret", get=OWNER, post=OWNER),
    Rule("account", get=SIGNED_IN),
    Rule("password", get=SIGNED_IN, post=SIGNED_IN),
    Rule("second-factor", get=SIGNED_IN, post=SIGNED_IN),
    Rule("second-factor-remove", get=SIGNED_IN, post=SIGNED_IN),
    Rule("token-add", get=SIGNED_IN, post=SIGNED_IN),
    Rule("token-revoke", "token", post=OWNER),
    Rule("study-add", get=ADMINISTRATOR, post=ADMINISTRATOR),
    Rule("study-settings", "study", get=MANAGERS),
    Rule("study-edit", "study", get=MANAGERS, post=MANAGERS),
    Rule("site-add", "study", get=MANAGERS, post=MANAGERS),
    Rule("site-edit", "site", get=MANAGERS, post=MANAGERS),
    Rule("invite", "study", get=MANAGERS, post=MANAGERS),
    Rule("invitation-cancel", "invitation", post=MANAGERS),
    Rule("membership", "membership", get=MANAGERS, post=MANAGERS),
    Rule("membership-password", "membership", post=MANAGERS),
    Rule("membership-second-factor", "membership", post=MANAGERS),
    Rule("api:membership-list", get=SIGNED_IN),
    Rule("api:membership-detail", "membership", get=MANAGERS, patch=MANAGERS),
    Rule("api:membership-reset", "membership", post=MANAGERS, data=lambda _: {"credential": "password"}),
    Rule(
        "api:invitation-list",
        get=SIGNED_IN,
        post=MANAGERS,
        data=lambda world: {"study": world.study.pk, "invitee": "A monitor", "role": "monitor", "site": None},
    ),
    Rule("api:invitation-detail", "invitation", get=MANAGERS, delete=MANAGERS),
    Rule("api:invitation-accept", post=SIGNED_IN, data=lambda world: {"secret": world.invitation_secret}),
    Rule("api:token-list", get=SIGNED_IN, post=SIGNED_IN),
    Rule("api:token-detail", "token", delete=OWNER),
    Rule("api:account-password", post=SIGNED_IN),
]
