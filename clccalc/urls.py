from django.contrib import admin
from django.urls import include, path
from django.views.decorators.cache import cache_control
from django.views.i18n import JavaScriptCatalog

from clccalc import views
from ratings import api

urlpatterns = [
    path("", include("clccalc.profiles.urls")),
    path("", include("clccalc.polls.urls")),
    path("", include("clccalc.lessons.urls")),
    path("api/v1/rate", api.rate, name="api-rate"),
    path("admin/", admin.site.urls),
    path("healthz", views.healthz),
    path(
        "messages.js",
        cache_control(max_age=300)(JavaScriptCatalog.as_view(packages=["clccalc"])),
        name="messages",
    ),
]
