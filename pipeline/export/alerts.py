"""Sends the alerts that have not been sent yet as one message, through Apprise."""

import os
import re
from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from pipeline import durable
from pipeline.engine import literal
from pipeline.export.source import Source
from pipeline.home import Home
from pipeline.home.typed_files import Strict
from pipeline.integrity.manifest import Manifest
from pipeline.language import _, localised, ngettext, speaking, written_day
from pipeline.language.alerts import alert_words
from pipeline.text import terminal_safe

ALERT_URL_VARIABLE = "KRSCORE_ALERT_URL"
_MOST_LINES = 100


class Delivery(Strict):
    """How far the alerts have gone out. It never holds the address, which is a secret."""

    sent_up_to: str  # a run's id
    fault: str | None = None


def last_delivery(home: Home) -> Delivery | None:
    try:
        return Delivery.model_validate_json(home.delivery_file.read_bytes())
    except (FileNotFoundError, ValidationError):
        return None


def send_alerts(source: Source) -> None:
    """A failure is recorded for `status`, and stops nothing: the next night sends these alerts too."""
    urls = os.environ.get(ALERT_URL_VARIABLE, "").strip()
    # The demo's companies are invented, so nobody is told about them.
    if not urls or source.home.invented_mark.exists() or "alerts" not in source.tables_in("published"):
        return
    home, delivery = source.home, last_delivery(source.home)
    # An address that is new gets this night's alerts, and not all that there ever were.
    ((run_before,),) = source.connection.sql("select max(run_id) from runs where not is_current").fetchall()
    sent_up_to = delivery.sent_up_to if delivery else run_before or ""
    unsent = source.connection.sql(f"from alerts where run_id > {literal(sent_up_to)}")
    fault = None
    if alerts := unsent.order("exposure desc, run_id, alert_number").to_arrow_table().to_pylist():
        _record(home, Delivery(sent_up_to=sent_up_to, fault="The run stopped while it sent them."))
        with speaking(home.settings().report.language):
            day = written_day(source.as_of)
            title = ngettext("krscore, {day}: {n} alert", "krscore, {day}: {n} alerts", len(alerts), day=day)
            fault = _send(urls, title, _message(alerts))
    _record(home, Delivery(sent_up_to=sent_up_to if fault else max(sent_up_to, source.run_id), fault=fault))


def _record(home: Home, delivery: Delivery) -> None:
    with Manifest(home).changing(home.delivery_file):
        durable.write_text(home.delivery_file, delivery.model_dump_json())


def _message(alerts: Sequence[Mapping[str, Any]]) -> str:
    """Alerts about files come first, since they put all the others in doubt."""
    ordered = sorted(alerts, key=lambda alert: alert["company_id"] is not None)
    lines = [_line(alert) for alert in ordered[:_MOST_LINES]]
    if rest := len(ordered) - len(lines):
        lines.append(
            _(
                "More, with smaller exposures: {number}. `krscore alerts` lists them all.",
                number=localised(f"{rest:,}"),
            )
        )
    return "\n".join(lines)


def _line(alert: Mapping[str, Any]) -> str:
    parts = [alert["portfolio"]]
    if company_id := alert["company_id"]:
        parts.append(f"{alert['name']} ({company_id})" if alert["name"] else company_id)
        parts.append(None if alert["exposure"] is None else localised(f"{alert['exposure']:,.0f}") + " zł")
    return " ".join(terminal_safe(" · ".join(filter(None, [*parts, alert_words(alert)]))).split())


def _send(urls: str, title: str, body: str) -> str | None:
    """Why it failed, if it did."""
    import apprise

    services = apprise.Apprise()
    if not services.add(urls) or not len(services):
        return f"{ALERT_URL_VARIABLE} is not an address that Apprise knows."
    failed = []
    for service in services:
        # A chat would take a name such as <!channel> or [a](b) for markup. An invisible joiner breaks it up.
        is_chat = service.notify_format == apprise.NotifyFormat.MARKDOWN
        text = re.sub(r"[<\]]", "\\g<0>\u2060", body) if is_chat else body
        if not apprise.Apprise(service).notify(text, title, body_format=apprise.NotifyFormat.TEXT):
            failed.append(str(service.service_name))
    return f"Delivery failed to: {', '.join(failed)}." if failed else None
