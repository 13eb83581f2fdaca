"""Looking at a running Airflow from outside, as its operator does."""

import time
from contextlib import suppress

import httpx
import psutil


class Api:
    def __init__(self, local):
        self._client = httpx.Client(base_url=local.url, timeout=120, trust_env=False)
        login = self._client.post("/auth/token", json={"username": "admin", "password": local.password})
        self._client.headers["Authorization"] = f"Bearer {login.raise_for_status().json()['access_token']}"

    def get(self, path):
        return self._client.get(f"/api/v2/{path}").raise_for_status().json()

    def dag_ids(self):
        return {dag["dag_id"] for dag in self.get("dags")["dags"]}

    def trigger(self, dag_id, **conf):
        """With no logical date, as the web page's button can."""
        body = {"logical_date": None, "conf": conf}
        return self._client.post(f"/api/v2/dags/{dag_id}/dagRuns", json=body).raise_for_status()

    def ended_runs(self, dag_id):
        states = [run["state"] for run in self.get(f"dags/{dag_id}/dagRuns")["dag_runs"]]
        return [state for state in states if state in ("success", "failed")]

    def tasks(self, dag_id):
        return self.get(f"dags/{dag_id}/dagRuns/~/taskInstances")["task_instances"]


def family_of(pid):
    parent = psutil.Process(pid)
    return [parent, *parent.children(recursive=True)]


def listening_hosts(processes):
    hosts = set()
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            hosts |= {
                each.laddr.ip for each in process.net_connections() if each.status == psutil.CONN_LISTEN
            }
    return hosts


def or_give_up(is_done, seconds=400):
    """Only so that a hang ends: nothing is judged by its speed."""
    deadline = time.monotonic() + seconds

    def asked():
        assert time.monotonic() < deadline, "gave up waiting"
        return is_done()

    return asked
