"""The API's rate limit. A counter costs the same at any rate, which DRF's own history does not."""

from typing import Any

from rest_framework.throttling import BaseThrottle

from accounts.rates import allow, client_address
from dictionary.api.rate import api_rate


class AddressThrottle(BaseThrottle):
    def allow_request(self, request: Any, view: Any) -> bool:
        return allow(f"api:{client_address(request)}", *api_rate())

    def wait(self) -> float:
        return api_rate()[1]
