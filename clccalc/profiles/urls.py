from django.urls import include, path

from clccalc.profiles.views import calculator, results

one_profile = [
    path("", results.result, name="result"),
    path("detailed/", results.detailed, name="detailed"),
    path("export.csv", results.table_download),
]

urlpatterns = [
    path("", calculator.calculator, name="calculator"),
    path("preview/", calculator.preview, name="preview"),
    path("random/", calculator.random_text, name="random"),
    path("p/<slug:slug>/", include(one_profile)),
]
