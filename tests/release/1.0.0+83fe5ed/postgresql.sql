SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.api_keys (
    id integer NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    digest text NOT NULL,
    webhook_secret text NOT NULL,
    from_environment boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    revoked_at timestamp with time zone
);
CREATE SEQUENCE public.api_keys_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.api_keys_id_seq OWNED BY public.api_keys.id;
CREATE TABLE public.choice_deliveries (
    id uuid NOT NULL,
    choice_id uuid NOT NULL,
    callback_url text NOT NULL,
    status text NOT NULL,
    body text NOT NULL,
    key_id integer NOT NULL,
    attempts integer NOT NULL,
    next_attempt_at timestamp with time zone,
    delivered_at timestamp with time zone,
    last_error text
);
CREATE TABLE public.choices (
    id uuid NOT NULL,
    plan_id uuid NOT NULL,
    number integer NOT NULL,
    note text,
    created_by text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    key_id integer,
    idempotency_key text,
    fingerprint text
);
CREATE TABLE public.deliveries (
    plan_id uuid NOT NULL,
    status text NOT NULL,
    attempts integer NOT NULL,
    next_attempt_at timestamp with time zone,
    delivered_at timestamp with time zone,
    last_error text,
    body text NOT NULL
);
CREATE TABLE public.fronts (
    plan_id uuid NOT NULL,
    summary text NOT NULL,
    history text NOT NULL,
    solutions text NOT NULL
);
CREATE TABLE public.metadata_entries (
    id uuid NOT NULL,
    digest uuid NOT NULL,
    created_at timestamp with time zone NOT NULL
);
CREATE TABLE public.model_versions (
    model_id uuid NOT NULL,
    version integer NOT NULL,
    name text,
    components integer NOT NULL,
    stations integer NOT NULL,
    key_id integer NOT NULL,
    created_by text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    warnings text NOT NULL,
    reader_warnings text NOT NULL,
    document text NOT NULL
);
CREATE TABLE public.models (
    id uuid NOT NULL,
    latest_version integer NOT NULL,
    archived_at timestamp with time zone,
    key_id integer NOT NULL,
    created_by text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    idempotency_key text,
    fingerprint text
);
CREATE TABLE public.plans (
    id uuid NOT NULL,
    model_id uuid NOT NULL,
    model_version integer NOT NULL,
    reference text,
    status text NOT NULL,
    algorithm text NOT NULL,
    queue text NOT NULL,
    attempts integer NOT NULL,
    lease_token uuid,
    lease_expires_at timestamp with time zone,
    stop_requested boolean NOT NULL,
    key_id integer NOT NULL,
    created_by text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    idempotency_key text,
    fingerprint text,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    product_version text NOT NULL,
    callback_url text,
    metadata text NOT NULL,
    request text NOT NULL,
    progress text NOT NULL,
    result text,
    selected text,
    error text,
    parent_id uuid,
    previous text,
    current boolean DEFAULT false NOT NULL,
    callback_events text,
    callback_key_id integer
);
CREATE TABLE public.schedule_deliveries (
    schedule_id uuid NOT NULL,
    status text NOT NULL,
    attempts integer NOT NULL,
    next_attempt_at timestamp with time zone,
    delivered_at timestamp with time zone,
    last_error text,
    body text NOT NULL
);
CREATE TABLE public.schedule_tallies (
    status text NOT NULL,
    outcome text NOT NULL,
    up_to_seconds double precision NOT NULL,
    seconds double precision NOT NULL,
    schedules bigint NOT NULL
);
CREATE TABLE public.schedules (
    id uuid NOT NULL,
    reference text,
    status text NOT NULL,
    queue text NOT NULL,
    attempts integer NOT NULL,
    key_id integer NOT NULL,
    order_count integer NOT NULL,
    task_count integer NOT NULL,
    shop_name text,
    previous_id uuid,
    lease_token uuid,
    stop_requested boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    lease_expires_at timestamp with time zone,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    idempotency_key text,
    fingerprint text,
    callback_url text,
    error text,
    created_by text NOT NULL,
    product_version text NOT NULL,
    request text NOT NULL,
    progress text NOT NULL,
    metadata text NOT NULL,
    result text
);
CREATE TABLE public.secrets (
    name text NOT NULL,
    value text NOT NULL
);
CREATE TABLE public.shops (
    schedule_id uuid NOT NULL,
    reader_warnings text NOT NULL,
    document text NOT NULL
);
CREATE TABLE public.tallies (
    status text NOT NULL,
    outcome text NOT NULL,
    up_to_seconds double precision NOT NULL,
    plans bigint NOT NULL,
    seconds double precision NOT NULL
);
CREATE TABLE public.timetables (
    schedule_id uuid NOT NULL,
    summary text NOT NULL,
    tasks text NOT NULL
);
CREATE TABLE public.workers (
    id uuid NOT NULL,
    ready boolean NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
ALTER TABLE ONLY public.api_keys ALTER COLUMN id SET DEFAULT nextval('public.api_keys_id_seq'::regclass);
INSERT INTO public.alembic_version VALUES ('0003');
INSERT INTO public.api_keys VALUES (1, 'mes', 'admin', '334b402ed6e0403d779dbe5041f9add9c194b76b6d990e24549bbcdf4c8cc628', 'whsec_YSBzZWNyZXQgZm9yIHRlc3RzIG9ubHkh', false, '2026-12-25 00:44:49.773586+00', NULL);
INSERT INTO public.choice_deliveries VALUES ('0417cded-f185-4397-b570-c19e7e606270', 'aba7e7b7-c3f1-4b92-b316-40caeb54c661', 'http://127.0.0.1:9/hook', 'pending', '{"type":"plan.selected","timestamp":"2026-12-25T00:44:50.369338+00:00","data":{"id":"9cd0f9aa-aa5b-49dc-adf5-89592940b434","model_id":"ad7e3bf5-d095-4a8b-a709-6a7b48d7c1f5","model_version":1,"reference":"succeeded","metadata":{"line":7},"status":"succeeded","request":{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"pinned":{"3":"B"},"start":"2027-01-04T11:00:00+01:00"},"progress":{"fraction":1.0,"evaluations":22516,"solutions":2},"attempts":1,"stop_requested":false,"product_version":"1.0.0","created_by":"mes","created_at":"2026-12-25T00:44:49.956650+00:00","started_at":"2026-12-25T00:44:50.301857+00:00","finished_at":"2026-12-25T00:44:50.327146+00:00","result":{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.017,"evaluations":22516,"recommended":2,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]},"selected":{"number":1,"note":"Bay is free","selected_by":"mes","selected_at":"2026-12-25T00:44:50.369338+00:00"},"error":null,"callback_url":"http://127.0.0.1:9/hook","current":true,"parent_id":"fd4a3f31-3012-4f8c-87ef-825584d65ff6","previous":{"sequence":["1","2","3","4"],"stations":["A","A","A","B"]},"callback_events":["plan.selected"]}}', 1, 0, '2026-12-25 00:44:50.369338+00', NULL, NULL);
INSERT INTO public.choices VALUES ('91b82b14-56a0-497c-a911-2440c6dbf8c8', 'fd4a3f31-3012-4f8c-87ef-825584d65ff6', 2, 'Less hauling', 'mes', '2026-12-25 00:44:49.933439+00', 1, NULL, NULL);
INSERT INTO public.choices VALUES ('aba7e7b7-c3f1-4b92-b316-40caeb54c661', '9cd0f9aa-aa5b-49dc-adf5-89592940b434', 1, 'Bay is free', 'mes', '2026-12-25 00:44:50.369338+00', 1, 'choice', 'e71a8dd01121b7c7cc798da185503f8bc7aee1154af68981338443fbce1e07b0');
INSERT INTO public.deliveries VALUES ('fd4a3f31-3012-4f8c-87ef-825584d65ff6', 'pending', 0, '2026-12-25 00:44:49.907134+00', NULL, NULL, '{"type":"plan.succeeded","timestamp":"2026-12-25T00:44:49.907134+00:00","data":{"id":"fd4a3f31-3012-4f8c-87ef-825584d65ff6","model_id":"ad7e3bf5-d095-4a8b-a709-6a7b48d7c1f5","model_version":1,"reference":"succeeded","metadata":{},"status":"succeeded","request":{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"},"progress":{"fraction":1.0,"evaluations":3001,"solutions":2},"attempts":1,"stop_requested":false,"product_version":"1.0.0","created_by":"mes","created_at":"2026-12-25T00:44:49.819950+00:00","started_at":"2026-12-25T00:44:49.894464+00:00","finished_at":"2026-12-25T00:44:49.907134+00:00","result":{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.008,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]},"selected":null,"error":null,"callback_url":"http://127.0.0.1:9/hook","current":false,"parent_id":null,"previous":null,"callback_events":null}}');
INSERT INTO public.fronts VALUES ('308b7853-0054-451d-b173-8b6c5d515231', '{"outcome":"infeasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.002,"evaluations":0,"recommended":null,"front_size":0,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[{"rule":"capability","components":["4"],"stations":["B"],"message":"Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}]}', '[]', '[]');
INSERT INTO public.fronts VALUES ('fd4a3f31-3012-4f8c-87ef-825584d65ff6', '{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.008,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}', '[{"seconds":0.0015,"iteration":0,"evaluations":1,"best":{"cycle_time":4.5,"path_distance":3.0}},{"seconds":0.0041,"iteration":0,"evaluations":751,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.0048,"iteration":1,"evaluations":1501,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.0053,"iteration":2,"evaluations":2251,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.006,"iteration":3,"evaluations":3001,"best":{"cycle_time":3.0,"path_distance":3.0}}]', '[{"number":1,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":4.2,"cycle_time":3.0,"changeover":0.5,"station_moves":3.0},"sequence":["1","2","3","4"],"stations":["A","B","A","B"]},{"number":2,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":3.0,"cycle_time":4.5,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","A","A","B"]}]');
INSERT INTO public.fronts VALUES ('ef2c0abb-8482-49c4-97b5-8c8a97d43200', '{"outcome":"feasible","algorithm":"nsga2","objectives":["path_distance","cycle_time"],"seed":7,"seconds":0.003,"evaluations":40,"recommended":1,"front_size":1,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}', '[{"seconds":0.0017,"iteration":0,"evaluations":10,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.002,"iteration":1,"evaluations":20,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.0022,"iteration":2,"evaluations":30,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.0023,"iteration":3,"evaluations":40,"best":{"path_distance":6.6,"cycle_time":3.25}}]', '[{"number":1,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.6,"cycle_time":3.25,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","B","B","B"]}]');
INSERT INTO public.fronts VALUES ('9cd0f9aa-aa5b-49dc-adf5-89592940b434', '{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.017,"evaluations":22516,"recommended":2,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}', '[{"seconds":0.0023,"iteration":0,"evaluations":1,"best":{"cycle_time":3.5,"path_distance":5.4}},{"seconds":0.0072,"iteration":0,"evaluations":2,"best":{"cycle_time":3.5,"path_distance":5.4}},{"seconds":0.0095,"iteration":0,"evaluations":752,"best":{"cycle_time":3.25,"path_distance":5.4}},{"seconds":0.0101,"iteration":1,"evaluations":1502,"best":{"cycle_time":3.25,"path_distance":5.4}},{"seconds":0.0107,"iteration":2,"evaluations":2252,"best":{"cycle_time":3.25,"path_distance":5.4}},{"seconds":0.0117,"iteration":3,"evaluations":3002,"best":{"cycle_time":3.25,"path_distance":5.4}},{"seconds":0.017,"iteration":3,"evaluations":22516,"best":{"cycle_time":3.25,"path_distance":5.4}}]', '[{"number":1,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.6,"cycle_time":3.25,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","B","B","B"],"moved":["2","3"]},{"number":2,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":5.4,"cycle_time":3.5,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","A","B","B"],"moved":["3"]}]');
INSERT INTO public.metadata_entries VALUES ('9cd0f9aa-aa5b-49dc-adf5-89592940b434', '7df33c93-acdf-393f-24c0-17db316d763c', '2026-12-25 00:44:49.95665+00');
INSERT INTO public.model_versions VALUES ('3e54ca63-ded8-4c21-981d-49b29e3563c5', 1, NULL, 1, 1, 1, 'mes', '2026-12-25 00:44:49.790673+00', '["The model has no times, no weights and no station distances, so every valid plan scores the same: the order shown is arbitrary, not a best one."]', '[]', '{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"1","time":0,"quantity":1,"after":[]}]}');
INSERT INTO public.model_versions VALUES ('ad7e3bf5-d095-4a8b-a709-6a7b48d7c1f5', 1, 'Gearbox 齿轮箱', 4, 2, 1, 'mes', '2026-12-25 00:44:49.805471+00', '["The current plan breaks the capability rule: Cover is at Station A, but can only use Bay.","The current plan breaks the station_order rule: Cover follows Left shaft, but its Station A comes before Bay.","The current plan breaks the station_order rule: Cover follows Right shaft, but its Station A comes before Bay."]', '[]', '{"format":"hubasp/1","name":"Gearbox \u9f7f\u8f6e\u7bb1","notes":"Small, with every section of the format.","metadata":{"drawing":"G-7"},"time_unit":"h","objectives":["cycle_time","path_distance"],"station_order":"precedence","stations":[{"id":"A","distance":1,"capacity":3},{"id":"B","name":"Bay","distance":4}],"components":[{"id":"1","name":"Housing","part_number":"H-1","time":2,"quantity":1,"after":[],"tool":"crane","mass_kg":900},{"id":"2","name":"Left shaft","time":1.5,"quantity":1,"after":["1"],"direction":"+X","mass_kg":80},{"id":"3","name":"Right shaft","time":1,"quantity":2,"after":["1"],"mass_kg":80},{"id":"4","name":"Cover","time":0.75,"quantity":1,"after":["2","3"],"stations":["B"],"mass_kg":40}],"connections":[["1","2"],["1","3"],["1","4"]],"parallel_groups":[{"components":["2","3"],"crews":2,"same_station":false}],"changeover":{"tool":2,"direction":1,"pairs":[{"from":"1","to":"2","cost":0.5}]},"checks":[{"id":"play","name":"Shaft play","time":0.5,"after":["1"]}],"quality":{"raw_material_cost":0,"key_share":0.8,"processes":[{"id":"P1","component":"2","cost":20,"characteristics":[{"target":10,"tolerance":1,"measurements":[10.2,9.9]}]}]},"calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"current_plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","A"]}}');
INSERT INTO public.model_versions VALUES ('ad7e3bf5-d095-4a8b-a709-6a7b48d7c1f5', 2, 'Gearbox, revised', 4, 2, 1, 'mes', '2026-12-25 00:44:49.836555+00', '["The current plan breaks the capability rule: Cover is at Station A, but can only use Bay.","The current plan breaks the station_order rule: Cover follows Left shaft, but its Station A comes before Bay.","The current plan breaks the station_order rule: Cover follows Right shaft, but its Station A comes before Bay."]', '[]', '{"format":"hubasp/1","name":"Gearbox, revised","notes":"Small, with every section of the format.","metadata":{"drawing":"G-7"},"time_unit":"h","objectives":["cycle_time","path_distance"],"station_order":"precedence","stations":[{"id":"A","distance":1,"capacity":3},{"id":"B","name":"Bay","distance":4}],"components":[{"id":"1","name":"Housing","part_number":"H-1","time":2,"quantity":1,"after":[],"tool":"crane","mass_kg":900},{"id":"2","name":"Left shaft","time":1.5,"quantity":1,"after":["1"],"direction":"+X","mass_kg":80},{"id":"3","name":"Right shaft","time":1,"quantity":2,"after":["1"],"mass_kg":80},{"id":"4","name":"Cover","time":0.75,"quantity":1,"after":["2","3"],"stations":["B"],"mass_kg":40}],"connections":[["1","2"],["1","3"],["1","4"]],"parallel_groups":[{"components":["2","3"],"crews":2,"same_station":false}],"changeover":{"tool":2,"direction":1,"pairs":[{"from":"1","to":"2","cost":0.5}]},"checks":[{"id":"play","name":"Shaft play","time":0.5,"after":["1"]}],"quality":{"raw_material_cost":0,"key_share":0.8,"processes":[{"id":"P1","component":"2","cost":20,"characteristics":[{"target":10,"tolerance":1,"measurements":[10.2,9.9]}]}]},"calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"current_plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","A"]}}');
INSERT INTO public.models VALUES ('3e54ca63-ded8-4c21-981d-49b29e3563c5', 1, '2026-12-25 00:44:49.799875+00', 1, 'mes', '2026-12-25 00:44:49.790673+00', 'bare model', 'b278fb8c8dff37f00cda587506e36838643135da5b850a400f6554a7a6bab43d');
INSERT INTO public.models VALUES ('ad7e3bf5-d095-4a8b-a709-6a7b48d7c1f5', 2, NULL, 1, 'mes', '2026-12-25 00:44:49.805471+00', 'model', '287144df13cfc11f401b150ca3d49258a3d57d7f306abdaecda665ef93bb92a5');
INSERT INTO public.plans VALUES ('0e525f40-6c65-44a5-8478-9f89ff6ebab0', 'ad7e3bf5-d095-4a8b-a709-6a7b48d7c1f5', 2, 'cancelled', 'cancelled', 'moda', 'hubasp.long', 0, NULL, NULL, false, 1, 'mes', '2026-12-25 00:44:49.862568+00', 'cancelled', '20d0f3002d973edd6724b325c070e9066baf3ec01ab025efe51130a923b6039c', NULL, '2026-12-25 00:44:49.872111+00', '1.0.0', NULL, '{}', '{"algorithm":"moda","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":100,"seed":7,"max_solutions":100,"parameters":{"population":300,"constraints":"repair"},"start":"2027-01-04T11:00:00+01:00"}', '{"fraction":0.0,"evaluations":0,"solutions":0}', NULL, NULL, NULL, NULL, NULL, false, NULL, NULL);
INSERT INTO public.plans VALUES ('308b7853-0054-451d-b173-8b6c5d515231', 'ad7e3bf5-d095-4a8b-a709-6a7b48d7c1f5', 2, 'failed', 'failed', 'auto', 'hubasp.short', 1, NULL, NULL, false, 1, 'mes', '2026-12-25 00:44:49.854248+00', 'failed', '9d008bbc80c7a0988719f0b7aa273b749c93c9b2e32344366dce03296895ea7d', '2026-12-25 00:44:49.881504+00', '2026-12-25 00:44:49.889412+00', '1.0.0', NULL, '{}', '{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":10,"seed":7,"max_solutions":100,"closed_stations":["B"],"start":"2027-01-04T11:00:00+01:00"}', '{"fraction":1.0,"evaluations":0,"solutions":0}', '{"outcome":"infeasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.002,"evaluations":0,"recommended":null,"front_size":0,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[{"rule":"capability","components":["4"],"stations":["B"],"message":"Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}]}', NULL, '{"code":"infeasible","message":"No plan can keep every rule; this is proven. Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}', NULL, NULL, false, NULL, NULL);
INSERT INTO public.plans VALUES ('fd4a3f31-3012-4f8c-87ef-825584d65ff6', 'ad7e3bf5-d095-4a8b-a709-6a7b48d7c1f5', 1, 'succeeded', 'succeeded', 'auto', 'hubasp.long', 1, NULL, NULL, false, 1, 'mes', '2026-12-25 00:44:49.81995+00', 'succeeded', 'ef97f5aab07a0a803600ede644fb2731e501943ed4ce711f3172a21ce1cc9f85', '2026-12-25 00:44:49.894464+00', '2026-12-25 00:44:49.907134+00', '1.0.0', 'http://127.0.0.1:9/hook', '{}', '{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"}', '{"fraction":1.0,"evaluations":3001,"solutions":2}', '{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.008,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}', '{"number":2,"note":"Less hauling","selected_by":"mes","selected_at":"2026-12-25T00:44:49.933439+00:00"}', NULL, NULL, NULL, false, NULL, NULL);
INSERT INTO public.plans VALUES ('ef2c0abb-8482-49c4-97b5-8c8a97d43200', 'ad7e3bf5-d095-4a8b-a709-6a7b48d7c1f5', 2, 'replanned', 'succeeded', 'nsga2', 'hubasp.long', 1, NULL, NULL, false, 1, 'mes', '2026-12-25 00:44:49.844909+00', 'replanned', '5893a4eb28b1db404c404d88fee8a7d0d9fe325da7bf54104bbabb2657e8526e', '2026-12-25 00:44:49.914724+00', '2026-12-25 00:44:49.922262+00', '1.0.0', NULL, '{"line":[1,null]}', '{"algorithm":"nsga2","objectives":["path_distance","cycle_time"],"priorities":{"cycle_time":2},"time_limit":60,"iterations":3,"seed":7,"max_solutions":2,"parameters":{"population":10,"crossover":0.8,"mutation":0.1,"constraints":"repair"},"completed":{"sequence":["1"],"stations":["A"],"checks":["play"]},"pinned":{"3":"B"},"closed_stations":["A"],"start":"2027-01-04T11:00:00+01:00"}', '{"fraction":1.0,"evaluations":40,"solutions":1}', '{"outcome":"feasible","algorithm":"nsga2","objectives":["path_distance","cycle_time"],"seed":7,"seconds":0.003,"evaluations":40,"recommended":1,"front_size":1,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}', NULL, NULL, NULL, NULL, false, NULL, NULL);
INSERT INTO public.plans VALUES ('9cd0f9aa-aa5b-49dc-adf5-89592940b434', 'ad7e3bf5-d095-4a8b-a709-6a7b48d7c1f5', 1, 'succeeded', 'succeeded', 'auto', 'hubasp.long', 1, NULL, NULL, false, 1, 'mes', '2026-12-25 00:44:49.95665+00', 'revision', '48d35aa07ba7231a403cd0848fe606deae07291226ae441d65fd413fb7c252b9', '2026-12-25 00:44:50.301857+00', '2026-12-25 00:44:50.327146+00', '1.0.0', 'http://127.0.0.1:9/hook', '{"line":7}', '{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"pinned":{"3":"B"},"start":"2027-01-04T11:00:00+01:00"}', '{"fraction":1.0,"evaluations":22516,"solutions":2}', '{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.017,"evaluations":22516,"recommended":2,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}', '{"number":1,"note":"Bay is free","selected_by":"mes","selected_at":"2026-12-25T00:44:50.369338+00:00"}', NULL, 'fd4a3f31-3012-4f8c-87ef-825584d65ff6', '{"sequence":["1","2","3","4"],"stations":["A","A","A","B"]}', true, '["plan.selected"]', NULL);
INSERT INTO public.plans VALUES ('f68d9b31-fd97-47fc-a281-afafe61e7151', 'ad7e3bf5-d095-4a8b-a709-6a7b48d7c1f5', 1, 'queued', 'queued', 'auto', 'hubasp.long', 0, NULL, NULL, false, 1, 'mes', '2026-12-25 00:44:50.436753+00', 'queued', '32e613d7f4520b612bb4e8f1222751e1ba74cbdcea7b50835a3218cdc1793cab', NULL, NULL, '1.0.0', NULL, '{}', '{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"}', '{"fraction":0.0,"evaluations":0,"solutions":0}', NULL, NULL, NULL, NULL, NULL, false, NULL, NULL);
INSERT INTO public.schedule_deliveries VALUES ('af8c8163-a92e-4ea1-a420-20fb47ae9b18', 'pending', 0, '2026-12-25 00:44:50.359659+00', NULL, NULL, '{"type":"schedule.succeeded","timestamp":"2026-12-25T00:44:50.359659+00:00","data":{"id":"af8c8163-a92e-4ea1-a420-20fb47ae9b18","reference":"scheduled","metadata":{"week":1},"status":"succeeded","request":{"objectives":["tardiness","makespan","flow_time"],"time_limit":3600,"iterations":5,"seed":7},"progress":{"fraction":1.0,"evaluations":0,"solutions":1,"objectives":{"tardiness":85.0,"makespan":172.5,"flow_time":440.0,"drift":0.0}},"attempts":1,"stop_requested":false,"product_version":"1.0.0","created_by":"mes","created_at":"2026-12-25T00:44:49.977915+00:00","started_at":"2026-12-25T00:44:50.338302+00:00","finished_at":"2026-12-25T00:44:50.359659+00:00","result":{"outcome":"optimal","seed":7,"seconds":0.008,"warnings":[],"objectives":{"tardiness":85.0,"makespan":172.5,"flow_time":440.0,"drift":0.0},"orders":[{"id":"WO-1","bay":"A","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","late_hours":0.0},{"id":"WO-2","bay":"B","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","late_hours":42.5},{"id":"WO-3","bay":"B","starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","late_hours":0.0}],"resources":[{"id":"crane","utilisation":0.216216},{"id":"fitter","utilisation":0.560976},{"id":"inside","utilisation":0.067568}]},"error":null,"callback_url":"http://127.0.0.1:9/hook","shop_name":"Gearbox shop \u9f7f\u8f6e\u7bb1","order_count":3,"task_count":12,"previous_id":null}}');
INSERT INTO public.schedule_tallies VALUES ('cancelled', 'cancelled', 0.1, 0, 1);
INSERT INTO public.schedule_tallies VALUES ('succeeded', 'optimal', 0.1, 0.021357, 1);
INSERT INTO public.schedule_tallies VALUES ('succeeded', 'feasible', 0.1, 0.029548, 1);
INSERT INTO public.schedules VALUES ('4db8bb14-d0c0-4595-8fdb-c7948a132989', 'cancelled schedule', 'cancelled', 'hubasp.long', 0, 1, 3, 12, 'Gearbox shop 齿轮箱', NULL, NULL, false, '2026-12-25 00:44:50.005932+00', NULL, NULL, '2026-12-25 00:44:50.292585+00', 'cancelled schedule', 'ff81c2520c225a257228f2f8d3054aec611c08e5a1f5f04a89f83cf571733705', NULL, NULL, 'mes', '1.0.0', '{"objectives":["tardiness","makespan","flow_time"],"time_limit":3600,"iterations":5,"seed":7}', '{"fraction":0.0,"evaluations":0,"solutions":0,"objectives":{}}', '{}', NULL);
INSERT INTO public.schedules VALUES ('af8c8163-a92e-4ea1-a420-20fb47ae9b18', 'scheduled', 'succeeded', 'hubasp.long', 1, 1, 3, 12, 'Gearbox shop 齿轮箱', NULL, NULL, false, '2026-12-25 00:44:49.977915+00', NULL, '2026-12-25 00:44:50.338302+00', '2026-12-25 00:44:50.359659+00', 'scheduled', 'f64480ef73c09f00c974fc31a5504e16e4949eccd029aa54c1e3b28bb2ac78b4', 'http://127.0.0.1:9/hook', NULL, 'mes', '1.0.0', '{"objectives":["tardiness","makespan","flow_time"],"time_limit":3600,"iterations":5,"seed":7}', '{"fraction":1.0,"evaluations":0,"solutions":1,"objectives":{"tardiness":85.0,"makespan":172.5,"flow_time":440.0,"drift":0.0}}', '{"week":1}', '{"outcome":"optimal","seed":7,"seconds":0.008,"warnings":[],"objectives":{"tardiness":85.0,"makespan":172.5,"flow_time":440.0,"drift":0.0},"orders":[{"id":"WO-1","bay":"A","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","late_hours":0.0},{"id":"WO-2","bay":"B","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","late_hours":42.5},{"id":"WO-3","bay":"B","starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","late_hours":0.0}],"resources":[{"id":"crane","utilisation":0.216216},{"id":"fitter","utilisation":0.560976},{"id":"inside","utilisation":0.067568}]}');
INSERT INTO public.schedules VALUES ('e2b79ec5-5fa6-4dbf-8a42-d1d3cd4e7a29', 'rescheduled', 'succeeded', 'hubasp.long', 1, 1, 4, 17, 'Gearbox shop 齿轮箱', 'af8c8163-a92e-4ea1-a420-20fb47ae9b18', NULL, false, '2026-12-25 00:44:50.389856+00', NULL, '2026-12-25 00:44:50.396264+00', '2026-12-25 00:44:50.425812+00', 'rescheduled', '91aaf266bbb0ebf28d45b1dd3ba0da9fb544108ea58aba7228b3534fa5f23c48', NULL, NULL, 'mes', '1.0.0', '{"objectives":["tardiness","drift","makespan","flow_time"],"time_limit":3600,"iterations":5,"seed":7}', '{"fraction":1.0,"evaluations":0,"solutions":1,"objectives":{"tardiness":85.0,"makespan":173.25,"flow_time":613.25,"drift":0.0}}', '{}', '{"outcome":"feasible","seed":7,"seconds":0.019,"warnings":[],"objectives":{"tardiness":85.0,"makespan":173.25,"flow_time":613.25,"drift":0.0},"orders":[{"id":"WO-1","bay":"A","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","late_hours":0.0},{"id":"WO-2","bay":"B","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","late_hours":42.5},{"id":"WO-3","bay":"B","starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","late_hours":0.0},{"id":"WO-4","bay":"A","starts_at":"2027-01-11T06:30:00+01:00","ends_at":"2027-01-11T11:15:00+01:00","late_hours":0.0}],"resources":[{"id":"crane","utilisation":0.207792},{"id":"fitter","utilisation":0.541176},{"id":"inside","utilisation":0.05988}]}');
INSERT INTO public.schedules VALUES ('8636b584-0815-408a-a88c-64f6d35b6f18', 'queued schedule', 'queued', 'hubasp.long', 0, 1, 3, 12, 'Gearbox shop 齿轮箱', NULL, NULL, false, '2026-12-25 00:44:50.447447+00', NULL, NULL, NULL, 'queued schedule', 'f8870d9665d9febe0bae6405a4b68de83d6b8c8f47e774fdc75862fb51ef354a', NULL, NULL, 'mes', '1.0.0', '{"objectives":["tardiness","makespan","flow_time"],"time_limit":3600,"iterations":5,"seed":7}', '{"fraction":0.0,"evaluations":0,"solutions":0,"objectives":{}}', '{}', NULL);
INSERT INTO public.shops VALUES ('af8c8163-a92e-4ea1-a420-20fb47ae9b18', '[]', '{"format":"hubasp-shop/1","name":"Gearbox shop \u9f7f\u8f6e\u7bb1","metadata":{"week":"01"},"start":"2027-01-04T06:00:00+01:00","calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue","wed"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"bays":["A","B"],"resources":[{"id":"crane","name":"Crane","capacity":1,"outages":[{"from":"2027-01-04T09:00:00+01:00","to":"2027-01-04T11:00:00+01:00","capacity":0}]},{"id":"fitter","capacity":2,"shifts":[{"days":["mon","wed"],"start":"06:00","end":"14:00","capacity":3}]},{"id":"inside","capacity":1,"per_order":true}],"products":{"frame":{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"lift","name":"Lift","time":2,"quantity":1,"after":[],"needs":{"crane":1,"fitter":2},"unbroken":true},{"id":"glue","name":"Glue","time":1,"quantity":1,"after":["lift"],"needs":{"fitter":1,"inside":1},"wait":3},{"id":"cover","name":"Cover","time":4,"quantity":1,"after":["glue"],"needs":{"fitter":2}}],"checks":[{"id":"seal","name":"Seal","time":0.5,"after":["glue"],"before":["cover"]}]}},"orders":[{"id":"WO-1","product":"frame","weight":1,"bays":["A"],"done":{"lift":"2026-12-30T12:00:00+01:00"},"running":{"glue":0.5}},{"id":"WO-2","product":"frame","due":"2027-01-04T14:00:00+01:00","weight":2,"metadata":{"customer":"S\u00fcd"}},{"id":"WO-3","product":"frame","release":"2027-01-04T08:00:00+01:00","weight":1,"material":{"cover":"2027-01-06T10:00:00+01:00"}}]}');
INSERT INTO public.shops VALUES ('4db8bb14-d0c0-4595-8fdb-c7948a132989', '[]', '{"format":"hubasp-shop/1","name":"Gearbox shop \u9f7f\u8f6e\u7bb1","metadata":{"week":"01"},"start":"2027-01-04T06:00:00+01:00","calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue","wed"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"bays":["A","B"],"resources":[{"id":"crane","name":"Crane","capacity":1,"outages":[{"from":"2027-01-04T09:00:00+01:00","to":"2027-01-04T11:00:00+01:00","capacity":0}]},{"id":"fitter","capacity":2,"shifts":[{"days":["mon","wed"],"start":"06:00","end":"14:00","capacity":3}]},{"id":"inside","capacity":1,"per_order":true}],"products":{"frame":{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"lift","name":"Lift","time":2,"quantity":1,"after":[],"needs":{"crane":1,"fitter":2},"unbroken":true},{"id":"glue","name":"Glue","time":1,"quantity":1,"after":["lift"],"needs":{"fitter":1,"inside":1},"wait":3},{"id":"cover","name":"Cover","time":4,"quantity":1,"after":["glue"],"needs":{"fitter":2}}],"checks":[{"id":"seal","name":"Seal","time":0.5,"after":["glue"],"before":["cover"]}]}},"orders":[{"id":"WO-1","product":"frame","weight":1,"bays":["A"],"done":{"lift":"2026-12-30T12:00:00+01:00"},"running":{"glue":0.5}},{"id":"WO-2","product":"frame","due":"2027-01-04T14:00:00+01:00","weight":2,"metadata":{"customer":"S\u00fcd"}},{"id":"WO-3","product":"frame","release":"2027-01-04T08:00:00+01:00","weight":1,"material":{"cover":"2027-01-06T10:00:00+01:00"}}]}');
INSERT INTO public.shops VALUES ('e2b79ec5-5fa6-4dbf-8a42-d1d3cd4e7a29', '[]', '{"format":"hubasp-shop/1","name":"Gearbox shop \u9f7f\u8f6e\u7bb1","metadata":{"week":"01"},"start":"2027-01-04T06:00:00+01:00","calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue","wed"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"bays":["A","B"],"resources":[{"id":"crane","name":"Crane","capacity":1,"outages":[{"from":"2027-01-04T09:00:00+01:00","to":"2027-01-04T11:00:00+01:00","capacity":0}]},{"id":"fitter","capacity":2,"shifts":[{"days":["mon","wed"],"start":"06:00","end":"14:00","capacity":3}]},{"id":"inside","capacity":1,"per_order":true}],"products":{"frame":{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"lift","name":"Lift","time":2,"quantity":1,"after":[],"needs":{"crane":1,"fitter":2},"unbroken":true},{"id":"glue","name":"Glue","time":1,"quantity":1,"after":["lift"],"needs":{"fitter":1,"inside":1},"wait":3},{"id":"cover","name":"Cover","time":4,"quantity":1,"after":["glue"],"needs":{"fitter":2}}],"checks":[{"id":"seal","name":"Seal","time":0.5,"after":["glue"],"before":["cover"]}]},"Gearbox \u9f7f\u8f6e\u7bb1":{"format":"hubasp/1","name":"Gearbox \u9f7f\u8f6e\u7bb1","notes":"Small, with every section of the format.","metadata":{"drawing":"G-7"},"time_unit":"h","objectives":["cycle_time","path_distance"],"station_order":"precedence","stations":[{"id":"A","distance":1,"capacity":3},{"id":"B","name":"Bay","distance":4}],"components":[{"id":"1","name":"Housing","part_number":"H-1","time":2,"quantity":1,"after":[],"tool":"crane","mass_kg":900},{"id":"2","name":"Left shaft","time":1.5,"quantity":1,"after":["1"],"direction":"+X","mass_kg":80},{"id":"3","name":"Right shaft","time":1,"quantity":2,"after":["1"],"mass_kg":80},{"id":"4","name":"Cover","time":0.75,"quantity":1,"after":["2","3"],"stations":["B"],"mass_kg":40}],"connections":[["1","2"],["1","3"],["1","4"]],"parallel_groups":[{"components":["2","3"],"crews":2,"same_station":false}],"changeover":{"tool":2,"direction":1,"pairs":[{"from":"1","to":"2","cost":0.5}]},"checks":[{"id":"play","name":"Shaft play","time":0.5,"after":["1"]}],"quality":{"raw_material_cost":0,"key_share":0.8,"processes":[{"id":"P1","component":"2","cost":20,"characteristics":[{"target":10,"tolerance":1,"measurements":[10.2,9.9]}]}]},"calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"current_plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","A"]}}},"orders":[{"id":"WO-1","product":"frame","weight":1,"bays":["A"],"done":{"lift":"2026-12-30T12:00:00+01:00"},"running":{"glue":0.5}},{"id":"WO-2","product":"frame","due":"2027-01-04T14:00:00+01:00","weight":2,"metadata":{"customer":"S\u00fcd"}},{"id":"WO-3","product":"frame","release":"2027-01-04T08:00:00+01:00","weight":1,"material":{"cover":"2027-01-06T10:00:00+01:00"}},{"id":"WO-4","product":"Gearbox \u9f7f\u8f6e\u7bb1","weight":1,"plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","B"]}}],"previous":{"tasks":[{"order":"WO-1","id":"lift"},{"order":"WO-1","id":"glue","starts_at":"2027-01-04T06:00:00+01:00"},{"order":"WO-1","id":"seal","starts_at":"2027-01-04T09:30:00+01:00"},{"order":"WO-1","id":"cover","starts_at":"2027-01-06T10:30:00+01:00"},{"order":"WO-2","id":"lift","starts_at":"2027-01-04T06:00:00+01:00"},{"order":"WO-2","id":"glue","starts_at":"2027-01-04T08:00:00+01:00"},{"order":"WO-2","id":"seal","starts_at":"2027-01-04T12:00:00+01:00"},{"order":"WO-2","id":"cover","starts_at":"2027-01-04T12:30:00+01:00"},{"order":"WO-3","id":"lift","starts_at":"2027-01-06T08:30:00+01:00"},{"order":"WO-3","id":"glue","starts_at":"2027-01-06T10:30:00+01:00"},{"order":"WO-3","id":"seal","starts_at":"2027-01-11T06:00:00+01:00"},{"order":"WO-3","id":"cover","starts_at":"2027-01-11T06:30:00+01:00"}],"orders":[{"id":"WO-1","bay":"A"},{"id":"WO-2","bay":"B"},{"id":"WO-3","bay":"B"}]}}');
INSERT INTO public.shops VALUES ('8636b584-0815-408a-a88c-64f6d35b6f18', '[]', '{"format":"hubasp-shop/1","name":"Gearbox shop \u9f7f\u8f6e\u7bb1","metadata":{"week":"01"},"start":"2027-01-04T06:00:00+01:00","calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue","wed"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"bays":["A","B"],"resources":[{"id":"crane","name":"Crane","capacity":1,"outages":[{"from":"2027-01-04T09:00:00+01:00","to":"2027-01-04T11:00:00+01:00","capacity":0}]},{"id":"fitter","capacity":2,"shifts":[{"days":["mon","wed"],"start":"06:00","end":"14:00","capacity":3}]},{"id":"inside","capacity":1,"per_order":true}],"products":{"frame":{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"lift","name":"Lift","time":2,"quantity":1,"after":[],"needs":{"crane":1,"fitter":2},"unbroken":true},{"id":"glue","name":"Glue","time":1,"quantity":1,"after":["lift"],"needs":{"fitter":1,"inside":1},"wait":3},{"id":"cover","name":"Cover","time":4,"quantity":1,"after":["glue"],"needs":{"fitter":2}}],"checks":[{"id":"seal","name":"Seal","time":0.5,"after":["glue"],"before":["cover"]}]}},"orders":[{"id":"WO-1","product":"frame","weight":1,"bays":["A"],"done":{"lift":"2026-12-30T12:00:00+01:00"},"running":{"glue":0.5}},{"id":"WO-2","product":"frame","due":"2027-01-04T14:00:00+01:00","weight":2,"metadata":{"customer":"S\u00fcd"}},{"id":"WO-3","product":"frame","release":"2027-01-04T08:00:00+01:00","weight":1,"material":{"cover":"2027-01-06T10:00:00+01:00"}}]}');
INSERT INTO public.tallies VALUES ('cancelled', 'cancelled', 0.1, 1, 0);
INSERT INTO public.tallies VALUES ('failed', 'infeasible', 0.1, 1, 0.007908);
INSERT INTO public.tallies VALUES ('succeeded', 'feasible', 0.1, 3, 0.045496999999999996);
INSERT INTO public.timetables VALUES ('af8c8163-a92e-4ea1-a420-20fb47ae9b18', '{"outcome":"optimal","seed":7,"seconds":0.008,"warnings":[],"objectives":{"tardiness":85.0,"makespan":172.5,"flow_time":440.0,"drift":0.0},"orders":[{"id":"WO-1","bay":"A","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","late_hours":0.0},{"id":"WO-2","bay":"B","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","late_hours":42.5},{"id":"WO-3","bay":"B","starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","late_hours":0.0}],"resources":[{"id":"crane","utilisation":0.216216},{"id":"fitter","utilisation":0.560976},{"id":"inside","utilisation":0.067568}]}', '[{"order":"WO-1","id":"lift","kind":"assembly","name":"Lift","station":null,"done":true,"starts_at":null,"ends_at":null,"waited_for":null},{"order":"WO-1","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-04T06:30:00+01:00","waited_for":null},{"order":"WO-1","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-04T09:30:00+01:00","ends_at":"2027-01-04T10:00:00+01:00","waited_for":{"kind":"predecessor","id":"glue"}},{"order":"WO-1","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-06T10:30:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","waited_for":{"kind":"resource","id":"fitter"}},{"order":"WO-2","id":"lift","kind":"assembly","name":"Lift","station":null,"done":false,"starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-04T08:00:00+01:00","waited_for":null},{"order":"WO-2","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-04T08:00:00+01:00","ends_at":"2027-01-04T09:00:00+01:00","waited_for":{"kind":"predecessor","id":"lift"}},{"order":"WO-2","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-04T12:00:00+01:00","ends_at":"2027-01-04T12:30:00+01:00","waited_for":{"kind":"predecessor","id":"glue"}},{"order":"WO-2","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-04T12:30:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","waited_for":{"kind":"predecessor","id":"seal"}},{"order":"WO-3","id":"lift","kind":"assembly","name":"Lift","station":null,"done":false,"starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-06T10:30:00+01:00","waited_for":{"kind":"bay","id":"B"}},{"order":"WO-3","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-06T10:30:00+01:00","ends_at":"2027-01-06T11:30:00+01:00","waited_for":{"kind":"predecessor","id":"lift"}},{"order":"WO-3","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-11T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","waited_for":{"kind":"calendar","id":null}},{"order":"WO-3","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-11T06:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","waited_for":{"kind":"predecessor","id":"seal"}}]');
INSERT INTO public.timetables VALUES ('e2b79ec5-5fa6-4dbf-8a42-d1d3cd4e7a29', '{"outcome":"feasible","seed":7,"seconds":0.019,"warnings":[],"objectives":{"tardiness":85.0,"makespan":173.25,"flow_time":613.25,"drift":0.0},"orders":[{"id":"WO-1","bay":"A","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","late_hours":0.0},{"id":"WO-2","bay":"B","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","late_hours":42.5},{"id":"WO-3","bay":"B","starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","late_hours":0.0},{"id":"WO-4","bay":"A","starts_at":"2027-01-11T06:30:00+01:00","ends_at":"2027-01-11T11:15:00+01:00","late_hours":0.0}],"resources":[{"id":"crane","utilisation":0.207792},{"id":"fitter","utilisation":0.541176},{"id":"inside","utilisation":0.05988}]}', '[{"order":"WO-1","id":"lift","kind":"assembly","name":"Lift","station":null,"done":true,"starts_at":null,"ends_at":null,"waited_for":null},{"order":"WO-1","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-04T06:30:00+01:00","waited_for":null},{"order":"WO-1","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-04T09:30:00+01:00","ends_at":"2027-01-04T10:00:00+01:00","waited_for":{"kind":"predecessor","id":"glue"}},{"order":"WO-1","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-06T10:30:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","waited_for":{"kind":"resource","id":"fitter"}},{"order":"WO-2","id":"lift","kind":"assembly","name":"Lift","station":null,"done":false,"starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-04T08:00:00+01:00","waited_for":null},{"order":"WO-2","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-04T08:00:00+01:00","ends_at":"2027-01-04T09:00:00+01:00","waited_for":{"kind":"predecessor","id":"lift"}},{"order":"WO-2","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-04T12:00:00+01:00","ends_at":"2027-01-04T12:30:00+01:00","waited_for":{"kind":"predecessor","id":"glue"}},{"order":"WO-2","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-04T12:30:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","waited_for":{"kind":"predecessor","id":"seal"}},{"order":"WO-3","id":"lift","kind":"assembly","name":"Lift","station":null,"done":false,"starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-06T10:30:00+01:00","waited_for":{"kind":"bay","id":"B"}},{"order":"WO-3","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-06T10:30:00+01:00","ends_at":"2027-01-06T11:30:00+01:00","waited_for":{"kind":"predecessor","id":"lift"}},{"order":"WO-3","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-11T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","waited_for":{"kind":"calendar","id":null}},{"order":"WO-3","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-11T06:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","waited_for":{"kind":"predecessor","id":"seal"}},{"order":"WO-4","id":"1","kind":"assembly","name":"Housing","station":"A","done":false,"starts_at":"2027-01-11T06:30:00+01:00","ends_at":"2027-01-11T08:30:00+01:00","waited_for":{"kind":"bay","id":"A"}},{"order":"WO-4","id":"play","kind":"check","name":"Shaft play","station":null,"done":false,"starts_at":"2027-01-11T08:30:00+01:00","ends_at":"2027-01-11T09:00:00+01:00","waited_for":{"kind":"predecessor","id":"1"}},{"order":"WO-4","id":"3","kind":"assembly","name":"Right shaft","station":"B","done":false,"starts_at":"2027-01-11T09:00:00+01:00","ends_at":"2027-01-11T10:00:00+01:00","waited_for":{"kind":"predecessor","id":"play"}},{"order":"WO-4","id":"2","kind":"assembly","name":"Left shaft","station":"B","done":false,"starts_at":"2027-01-11T09:00:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","waited_for":{"kind":"predecessor","id":"play"}},{"order":"WO-4","id":"4","kind":"assembly","name":"Cover","station":"B","done":false,"starts_at":"2027-01-11T10:30:00+01:00","ends_at":"2027-01-11T11:15:00+01:00","waited_for":{"kind":"predecessor","id":"2"}}]');
SELECT pg_catalog.setval('public.api_keys_id_seq', 1, true);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT pk_api_keys PRIMARY KEY (id);
ALTER TABLE ONLY public.choice_deliveries
    ADD CONSTRAINT pk_choice_deliveries PRIMARY KEY (id);
ALTER TABLE ONLY public.choices
    ADD CONSTRAINT pk_choices PRIMARY KEY (id);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT pk_deliveries PRIMARY KEY (plan_id);
ALTER TABLE ONLY public.fronts
    ADD CONSTRAINT pk_fronts PRIMARY KEY (plan_id);
ALTER TABLE ONLY public.metadata_entries
    ADD CONSTRAINT pk_metadata_entries PRIMARY KEY (id, digest);
ALTER TABLE ONLY public.model_versions
    ADD CONSTRAINT pk_model_versions PRIMARY KEY (model_id, version);
ALTER TABLE ONLY public.models
    ADD CONSTRAINT pk_models PRIMARY KEY (id);
ALTER TABLE ONLY public.plans
    ADD CONSTRAINT pk_plans PRIMARY KEY (id);
ALTER TABLE ONLY public.schedule_deliveries
    ADD CONSTRAINT pk_schedule_deliveries PRIMARY KEY (schedule_id);
ALTER TABLE ONLY public.schedule_tallies
    ADD CONSTRAINT pk_schedule_tallies PRIMARY KEY (status, outcome, up_to_seconds);
ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT pk_schedules PRIMARY KEY (id);
ALTER TABLE ONLY public.secrets
    ADD CONSTRAINT pk_secrets PRIMARY KEY (name);
ALTER TABLE ONLY public.shops
    ADD CONSTRAINT pk_shops PRIMARY KEY (schedule_id);
ALTER TABLE ONLY public.tallies
    ADD CONSTRAINT pk_tallies PRIMARY KEY (status, outcome, up_to_seconds);
ALTER TABLE ONLY public.timetables
    ADD CONSTRAINT pk_timetables PRIMARY KEY (schedule_id);
ALTER TABLE ONLY public.workers
    ADD CONSTRAINT pk_workers PRIMARY KEY (id);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT uq_api_keys_digest UNIQUE (digest);
ALTER TABLE ONLY public.choices
    ADD CONSTRAINT uq_choices_idempotency_key UNIQUE (idempotency_key, key_id);
ALTER TABLE ONLY public.models
    ADD CONSTRAINT uq_models_idempotency_key UNIQUE (idempotency_key, key_id);
ALTER TABLE ONLY public.plans
    ADD CONSTRAINT uq_plans_idempotency_key UNIQUE (idempotency_key, key_id);
ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT uq_schedules_idempotency_key UNIQUE (idempotency_key, key_id);
CREATE INDEX ix_choice_deliveries_choice_id ON public.choice_deliveries USING btree (choice_id);
CREATE INDEX ix_choice_deliveries_next_attempt_at ON public.choice_deliveries USING btree (next_attempt_at);
CREATE INDEX ix_choices_plan_id ON public.choices USING btree (plan_id);
CREATE INDEX ix_deliveries_next_attempt_at ON public.deliveries USING btree (next_attempt_at);
CREATE INDEX ix_metadata_entries_digest ON public.metadata_entries USING btree (digest, created_at, id);
CREATE INDEX ix_models_created_at ON public.models USING btree (created_at, id);
CREATE INDEX ix_plans_algorithm ON public.plans USING btree (algorithm, created_at, id);
CREATE INDEX ix_plans_created_at ON public.plans USING btree (created_at, id);
CREATE INDEX ix_plans_created_by ON public.plans USING btree (created_by, created_at, id);
CREATE INDEX ix_plans_current ON public.plans USING btree (current, created_at, id);
CREATE INDEX ix_plans_finished_at ON public.plans USING btree (finished_at, created_at, id);
CREATE INDEX ix_plans_model_id ON public.plans USING btree (model_id, created_at, id);
CREATE INDEX ix_plans_model_id_algorithm ON public.plans USING btree (model_id, algorithm, created_at, id);
CREATE INDEX ix_plans_model_id_status ON public.plans USING btree (model_id, status, created_at, id);
CREATE INDEX ix_plans_model_id_status_algorithm ON public.plans USING btree (model_id, status, algorithm, created_at, id);
CREATE INDEX ix_plans_reference ON public.plans USING btree (reference, created_at, id);
CREATE INDEX ix_plans_selected ON public.plans USING btree (created_at, id) WHERE (selected IS NOT NULL);
CREATE INDEX ix_plans_selected_current ON public.plans USING btree (current, created_at, id) WHERE (selected IS NOT NULL);
CREATE INDEX ix_plans_status ON public.plans USING btree (status, created_at, id);
CREATE INDEX ix_plans_status_algorithm ON public.plans USING btree (status, algorithm, created_at, id);
CREATE INDEX ix_plans_unselected ON public.plans USING btree (created_at, id) WHERE (selected IS NULL);
CREATE INDEX ix_schedule_deliveries_next_attempt_at ON public.schedule_deliveries USING btree (next_attempt_at);
CREATE INDEX ix_schedules_created_at ON public.schedules USING btree (created_at, id);
CREATE INDEX ix_schedules_reference ON public.schedules USING btree (reference, created_at, id);
CREATE INDEX ix_schedules_status ON public.schedules USING btree (status, created_at, id);
ALTER TABLE ONLY public.choice_deliveries
    ADD CONSTRAINT fk_choice_deliveries_choice_id FOREIGN KEY (choice_id) REFERENCES public.choices(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.choice_deliveries
    ADD CONSTRAINT fk_choice_deliveries_key_id FOREIGN KEY (key_id) REFERENCES public.api_keys(id);
ALTER TABLE ONLY public.choices
    ADD CONSTRAINT fk_choices_key_id FOREIGN KEY (key_id) REFERENCES public.api_keys(id);
ALTER TABLE ONLY public.choices
    ADD CONSTRAINT fk_choices_plan_id FOREIGN KEY (plan_id) REFERENCES public.plans(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT fk_deliveries_plan_id FOREIGN KEY (plan_id) REFERENCES public.plans(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.fronts
    ADD CONSTRAINT fk_fronts_plan_id FOREIGN KEY (plan_id) REFERENCES public.plans(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.metadata_entries
    ADD CONSTRAINT fk_metadata_entries_id FOREIGN KEY (id) REFERENCES public.plans(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.model_versions
    ADD CONSTRAINT fk_model_versions_key_id FOREIGN KEY (key_id) REFERENCES public.api_keys(id);
ALTER TABLE ONLY public.model_versions
    ADD CONSTRAINT fk_model_versions_model_id FOREIGN KEY (model_id) REFERENCES public.models(id);
ALTER TABLE ONLY public.models
    ADD CONSTRAINT fk_models_key_id FOREIGN KEY (key_id) REFERENCES public.api_keys(id);
ALTER TABLE ONLY public.plans
    ADD CONSTRAINT fk_plans_key_id FOREIGN KEY (key_id) REFERENCES public.api_keys(id);
ALTER TABLE ONLY public.plans
    ADD CONSTRAINT fk_plans_model_id FOREIGN KEY (model_id, model_version) REFERENCES public.model_versions(model_id, version);
ALTER TABLE ONLY public.schedule_deliveries
    ADD CONSTRAINT fk_schedule_deliveries_schedule_id FOREIGN KEY (schedule_id) REFERENCES public.schedules(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT fk_schedules_key_id FOREIGN KEY (key_id) REFERENCES public.api_keys(id);
ALTER TABLE ONLY public.shops
    ADD CONSTRAINT fk_shops_schedule_id FOREIGN KEY (schedule_id) REFERENCES public.schedules(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.timetables
    ADD CONSTRAINT fk_timetables_schedule_id FOREIGN KEY (schedule_id) REFERENCES public.schedules(id) ON DELETE CASCADE;
