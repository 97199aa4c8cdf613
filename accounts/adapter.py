"""Where allauth meets the site: its mail, and the address that its rate limits count."""

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.core import context as current
from django.http import HttpRequest

from accounts.outbox import send_mail
from accounts.rates import client_address


class AccountAdapter(DefaultAccountAdapter):
    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        site = {"name": "Nisel", "domain": current.request.get_host()}
        mail = self.render_mail(template_prefix, email, {**context, "current_site": site})
        send_mail(email, subject=mail.subject, body=mail.body)

    def get_client_ip(self, request: HttpRequest) -> str:
        return client_address(request)
