from django.urls import URLPattern

app_name = "clustering"
urlpatterns: list[URLPattern] = []
