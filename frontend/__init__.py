"""The pages. Each subject is a package with its views, forms and urls, and a folder of templates of the same name."""
