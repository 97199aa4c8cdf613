from django.db import DatabaseError, connection
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from accounts.access import public


@public
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """Answer 200 when the database does."""
    try:
        with connection.cursor() as cursor:
            # A real table: an open SQLite connection answers "SELECT 1" without its file.
            cursor.execute("SELECT 1 FROM django_migrations LIMIT 1")
    except DatabaseError:
        return JsonResponse({"database": "away"}, status=503)
    return JsonResponse({"database": "ok"})
