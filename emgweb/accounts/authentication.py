import knox.auth


class TokenAuthentication(knox.auth.TokenAuthentication):
    pass
