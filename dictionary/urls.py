from django.urls import URLPattern

app_name = "dictionary"
urlpatterns: list[URLPattern] = []
