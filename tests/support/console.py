"""The console without a browser: pages as trees, and forms sent as a browser would send them."""

from lxml import html
from werkzeug.datastructures import MultiDict

from tests.support.timetables import small_shop


class Visitor:
    """Signed in with `token`, if one is given. Redirects are followed only on request."""

    def __init__(self, app, token=None):
        self.http = app.test_client()
        if token:
            assert self.post("/sign-in", key=token).status_code == 303

    def page(self, path, status=200):
        return tree(self.http.get(path), status)

    def form_token(self):
        page = tree(self.http.get("/sign-in", follow_redirects=True))
        return page.xpath("//input[@name='csrf_token']/@value")[0]

    def post(self, path, **fields):
        return self.http.post(path, data={"csrf_token": self.form_token()} | fields)

    def send(self, page, changes=None, path=None):
        """Submits the page's main form, with `changes` in place of what its fields hold.

        A form with no action goes to its own page, which is at `path`.
        """
        [form] = page.xpath("//main//form")
        fields = MultiDict(form.form_values())
        for name, value in (changes or {}).items():
            fields.setlist(name, value if isinstance(value, list) else [value])
        return self.http.post(form.action or path, data=fields, content_type=form.get("enctype"))


def routes(app, method, plan_id):
    """Every address of the console that takes `method`, so that a new page is covered unasked."""
    model_id = app.plan(plan_id)["model_id"]
    values = {"plan_id": plan_id, "model_id": model_id, "action": "stop", "number": 1, "format": "xlsx"}
    values["schedule_id"] = app.submit_schedule(small_shop([{"id": "a", "time": 1}], [{"id": "A"}]))
    return [
        rule.build({name: values[name] for name in rule.arguments})[1]
        for rule in app.app.url_map.iter_rules()
        if rule.endpoint.startswith("console.") and method in rule.methods
    ]


def tree(response, status=200):
    assert (response.status_code, response.mimetype) == (status, "text/html"), response.text
    return html.fromstring(response.text)


def texts(page, path):
    return [" ".join(element.text_content().split()) for element in page.xpath(path)]


def words(page):
    return texts(page, "//main")[0]


def stored_shop(admin, response):
    """The shop of the schedule that a form has started."""
    assert response.status_code == 303, words(tree(response, response.status_code))
    return admin.http.get(f"{response.location}/shop.json").json


def faults(page):
    """By the name of the field that each is shown beside."""
    return {own.get("id").removesuffix("-fault"): own.text for own in page.xpath("//*[@class='fault']")}
