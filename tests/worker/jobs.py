"""Plans and schedules behind one face, for tests that treat both alike."""

import hubasp
from hubasp.examples import PLANT
from tests.support.service import ENDLESS, QUICK, SHOP
from tests.support.waiting import eventually


class Job:
    """Making one submits it to `service`. An `endless` one runs until it is stopped."""

    def __init__(self, service, *, endless=False, **more):
        self.service, self.client = service, service.client
        self.id = self.submit(endless, more)["id"]
        self.path = f"/v1/{self.kind}s/{self.id}"

    def read(self):
        return getattr(self.client, self.kind)(self.id)

    def wait_until(self, status, **more):
        return self.service.wait_until(self.id, status, kind=self.kind, **more)

    def worker(self, attempt=1):
        return self.service.worker_of(self.id, attempt)


class Plan(Job):
    kind = "plan"

    def submit(self, endless, more):
        return self.client.submit(self.service.hub, **ENDLESS if endless else QUICK, **more)

    def stop(self):
        return self.client.stop(self.id)

    def cancel(self):
        return self.client.cancel(self.id)

    def so_far(self):
        return self.service.get(f"{self.path}/solutions")["items"]

    def whole_result(self):
        result = self.client.result(self.id)
        numbers = [solution.number for solution in result.solutions]
        assert numbers == list(range(1, max(numbers) + 1))
        return result


class Schedule(Job):
    kind = "schedule"

    def submit(self, endless, more):
        if endless:  # the plant is too large for a proof
            return self.client.submit_schedule(hubasp.load_shop(PLANT), iterations=10**9, **more)
        return self.client.submit_schedule(SHOP, iterations=2, time_limit=10, **more)

    def stop(self):
        return self.client.stop_schedule(self.id)

    def cancel(self):
        return self.client.cancel_schedule(self.id)

    def so_far(self):
        return self.service.get(f"{self.path}/tasks")["items"]

    def whole_result(self):
        schedule = self.client.schedule_result(self.id)
        assert len(schedule.tasks) == self.read()["task_count"]
        return schedule


KINDS = (Plan, Schedule)


def submit_each(service, times=1, **more):
    return [kind(service, **more) for _ in range(times) for kind in KINDS]


def start_endless(service, kinds=KINDS, **more):
    """One of each kind, once it has something to show. A plan and a schedule keep both workers busy."""
    jobs = [kind(service, endless=True, **more) for kind in kinds]
    eventually(lambda: all(job.read()["progress"]["solutions"] for job in jobs))
    return jobs


def stop_and_check(jobs, attempts):
    for job in jobs:
        job.wait_until("running", attempts=attempts)
        job.stop()
        job.wait_until("succeeded", attempts=attempts)
        job.whole_result()


def cancel_all(jobs):
    assert [job.cancel()["status"] for job in jobs] == ["cancelled"] * len(jobs)


def all_succeed_at_first_try(jobs):
    assert [job.wait_until("succeeded")["attempts"] for job in jobs] == [1] * len(jobs)
