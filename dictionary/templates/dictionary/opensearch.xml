{% load i18n static %}<?xml version="1.0" encoding="UTF-8"?>
<OpenSearchDescription xmlns="http://a9.com/-/spec/opensearch/1.1/">
  <ShortName>Nisel</ShortName>
  <Description>{% translate "Maltese dictionary" %}</Description>
  <InputEncoding>UTF-8</InputEncoding>
  <Image type="image/svg+xml">{{ site }}{% static "nisel/icon.svg" %}</Image>
  <Url type="text/html" method="get" template="{{ site }}{% url 'dictionary:search' %}?q={searchTerms}"/>
  <Url type="application/x-suggestions+json" template="{{ site }}{% url 'dictionary:completions' %}?q={searchTerms}"/>
</OpenSearchDescription>
