"""Numbered pages, in one shape for every list."""

from collections.abc import Callable, Mapping
from typing import Any

from django.core.paginator import InvalidPage, Paginator
from drf_spectacular.utils import inline_serializer
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.utils.urls import replace_query_param

PAGE_SIZE = 20
LARGEST_PAGE = 200


class PageQuery(serializers.Serializer[Any]):
    page = serializers.IntegerField(min_value=1, max_value=1_000_000, default=1)
    page_size = serializers.IntegerField(min_value=1, max_value=LARGEST_PAGE, default=PAGE_SIZE)


def page_of(item: type[serializers.Serializer[Any]], **more: Any) -> Any:
    """The schema of what ``paged`` returns."""
    fields: dict[str, Any] = {
        "count": serializers.IntegerField(),
        "next": serializers.CharField(allow_null=True, help_text="The next page's address."),
        "previous": serializers.CharField(allow_null=True),
        "results": item(many=True),
    }
    return inline_serializer(f"{item.__name__.removesuffix('Serializer')}Page", fields | more)


def paged(
    request: Request, asked: Mapping[str, Any], items: Any, show: Callable[[list[Any]], Any]
) -> dict[str, Any]:
    try:
        page = Paginator(items, asked["page_size"]).page(asked["page"])
    except InvalidPage as error:
        raise NotFound(str(error)) from error

    def address(number: int) -> str:
        return replace_query_param(request.build_absolute_uri(), "page", number)

    return {
        "count": page.paginator.count,
        "next": address(page.number + 1) if page.has_next() else None,
        "previous": address(page.number - 1) if page.has_previous() else None,
        "results": show(list(page)),
    }
