"""The site: settings, routes, commands and limits."""
