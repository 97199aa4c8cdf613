import re

import nh3
from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from dictionary.pages.features import describe_features

register = template.Library()
register.filter("describe_features", describe_features)

_FORMATTING = nh3.Cleaner(tags={"b", "i", "em", "strong"}, attributes={"*": set()})
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


@register.filter
def formatted(text: object) -> SafeString:
    """Keep the bold and italics of an example, and no other markup."""
    return mark_safe(_FORMATTING.clean(str(text)))


@register.filter
def with_remarks(gloss: str) -> SafeString:
    """Set a gloss's bracketed remarks, such as (transitive), apart from the meaning."""
    return mark_safe(_REMARK.sub(r'<span class="remark">\g<0></span>', escape(gloss)))


@register.filter
def between_slashes(ipa: str) -> str:
    return ipa if ipa.startswith(("/", "[")) else f"/{ipa}/"
