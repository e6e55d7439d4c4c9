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
    error text
);
CREATE TABLE public.secrets (
    name text NOT NULL,
    value text NOT NULL
);
CREATE TABLE public.tallies (
    status text NOT NULL,
    outcome text NOT NULL,
    up_to_seconds double precision NOT NULL,
    plans bigint NOT NULL,
    seconds double precision NOT NULL
);
CREATE TABLE public.workers (
    id uuid NOT NULL,
    ready boolean NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
ALTER TABLE ONLY public.api_keys ALTER COLUMN id SET DEFAULT nextval('public.api_keys_id_seq'::regclass);
INSERT INTO public.alembic_version VALUES ('0001');
INSERT INTO public.api_keys VALUES (1, 'mes', 'admin', '334b402ed6e0403d779dbe5041f9add9c194b76b6d990e24549bbcdf4c8cc628', 'whsec_YSBzZWNyZXQgZm9yIHRlc3RzIG9ubHkh', false, '2026-12-20 06:30:03.477648+00', NULL);
INSERT INTO public.deliveries VALUES ('8b834e94-cd0e-4d76-ab01-c3841f5b3b12', 'pending', 0, '2026-12-20 06:30:03.821269+00', NULL, NULL, '{"type":"plan.succeeded","timestamp":"2026-12-20T06:30:03.821269+00:00","data":{"id":"8b834e94-cd0e-4d76-ab01-c3841f5b3b12","model_id":"be4812a7-522d-481c-8578-6af2a1cad7b9","model_version":1,"reference":"succeeded","metadata":{},"status":"succeeded","request":{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"},"progress":{"fraction":1.0,"evaluations":3001,"solutions":2},"attempts":1,"stop_requested":false,"product_version":"1.0.0","created_by":"mes","created_at":"2026-12-20T06:30:03.584151+00:00","started_at":"2026-12-20T06:30:03.767254+00:00","finished_at":"2026-12-20T06:30:03.821269+00:00","result":{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.041,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]},"selected":null,"error":null,"callback_url":"http://127.0.0.1:9/hook"}}');
INSERT INTO public.fronts VALUES ('b47fc13f-965a-4d42-9f66-e5d99df9fc3c', '{"outcome":"infeasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.003,"evaluations":0,"recommended":null,"front_size":0,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[{"rule":"capability","components":["4"],"stations":["B"],"message":"Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}]}', '[]', '[]');
INSERT INTO public.fronts VALUES ('8b834e94-cd0e-4d76-ab01-c3841f5b3b12', '{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.041,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}', '[{"seconds":0.0127,"iteration":0,"evaluations":1,"best":{"cycle_time":4.5,"path_distance":3.0}},{"seconds":0.0265,"iteration":0,"evaluations":751,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.0386,"iteration":1,"evaluations":1501,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.0389,"iteration":2,"evaluations":2251,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.039,"iteration":3,"evaluations":3001,"best":{"cycle_time":3.0,"path_distance":3.0}}]', '[{"number":1,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":4.2,"cycle_time":3.0,"changeover":0.5,"station_moves":3.0},"sequence":["1","2","3","4"],"stations":["A","B","A","B"]},{"number":2,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":3.0,"cycle_time":4.5,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","A","A","B"]}]');
INSERT INTO public.fronts VALUES ('bf8e9561-4a14-446f-8488-7d715a4bfae0', '{"outcome":"feasible","algorithm":"nsga2","objectives":["path_distance","cycle_time"],"seed":7,"seconds":0.007,"evaluations":40,"recommended":1,"front_size":1,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}', '[{"seconds":0.0049,"iteration":0,"evaluations":10,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.0053,"iteration":1,"evaluations":20,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.0058,"iteration":2,"evaluations":30,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.0062,"iteration":3,"evaluations":40,"best":{"path_distance":6.6,"cycle_time":3.25}}]', '[{"number":1,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.6,"cycle_time":3.25,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","B","B","B"]}]');
INSERT INTO public.model_versions VALUES ('75e9e4c8-1661-4e00-95d5-4585c8cbafda', 1, NULL, 1, 1, 1, 'mes', '2026-12-20 06:30:03.51059+00', '["The model has no times, no weights and no station distances, so every valid plan scores the same: the order shown is arbitrary, not a best one."]', '[]', '{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"1","time":0,"quantity":1,"after":[]}]}');
INSERT INTO public.model_versions VALUES ('be4812a7-522d-481c-8578-6af2a1cad7b9', 1, 'Gearbox 齿轮箱', 4, 2, 1, 'mes', '2026-12-20 06:30:03.548648+00', '["The current plan breaks the capability rule: Cover is at Station A, but can only use Bay.","The current plan breaks the station_order rule: Cover follows Left shaft, but its Station A comes before Bay.","The current plan breaks the station_order rule: Cover follows Right shaft, but its Station A comes before Bay."]', '[]', '{"format":"hubasp/1","name":"Gearbox \u9f7f\u8f6e\u7bb1","notes":"Small, with every section of the format.","metadata":{"drawing":"G-7"},"time_unit":"h","objectives":["cycle_time","path_distance"],"station_order":"precedence","stations":[{"id":"A","distance":1,"capacity":3},{"id":"B","name":"Bay","distance":4}],"components":[{"id":"1","name":"Housing","part_number":"H-1","time":2,"quantity":1,"after":[],"tool":"crane","mass_kg":900},{"id":"2","name":"Left shaft","time":1.5,"quantity":1,"after":["1"],"direction":"+X","mass_kg":80},{"id":"3","name":"Right shaft","time":1,"quantity":2,"after":["1"],"mass_kg":80},{"id":"4","name":"Cover","time":0.75,"quantity":1,"after":["2","3"],"stations":["B"],"mass_kg":40}],"connections":[["1","2"],["1","3"],["1","4"]],"parallel_groups":[{"components":["2","3"],"crews":2,"same_station":false}],"changeover":{"tool":2,"direction":1,"pairs":[{"from":"1","to":"2","cost":0.5}]},"checks":[{"id":"play","name":"Shaft play","time":0.5,"after":["1"]}],"quality":{"raw_material_cost":0,"key_share":0.8,"processes":[{"id":"P1","component":"2","cost":20,"characteristics":[{"target":10,"tolerance":1,"measurements":[10.2,9.9]}]}]},"calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"current_plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","A"]}}');
INSERT INTO public.model_versions VALUES ('be4812a7-522d-481c-8578-6af2a1cad7b9', 2, 'Gearbox, revised', 4, 2, 1, 'mes', '2026-12-20 06:30:03.624326+00', '["The current plan breaks the capability rule: Cover is at Station A, but can only use Bay.","The current plan breaks the station_order rule: Cover follows Left shaft, but its Station A comes before Bay.","The current plan breaks the station_order rule: Cover follows Right shaft, but its Station A comes before Bay."]', '[]', '{"format":"hubasp/1","name":"Gearbox, revised","notes":"Small, with every section of the format.","metadata":{"drawing":"G-7"},"time_unit":"h","objectives":["cycle_time","path_distance"],"station_order":"precedence","stations":[{"id":"A","distance":1,"capacity":3},{"id":"B","name":"Bay","distance":4}],"components":[{"id":"1","name":"Housing","part_number":"H-1","time":2,"quantity":1,"after":[],"tool":"crane","mass_kg":900},{"id":"2","name":"Left shaft","time":1.5,"quantity":1,"after":["1"],"direction":"+X","mass_kg":80},{"id":"3","name":"Right shaft","time":1,"quantity":2,"after":["1"],"mass_kg":80},{"id":"4","name":"Cover","time":0.75,"quantity":1,"after":["2","3"],"stations":["B"],"mass_kg":40}],"connections":[["1","2"],["1","3"],["1","4"]],"parallel_groups":[{"components":["2","3"],"crews":2,"same_station":false}],"changeover":{"tool":2,"direction":1,"pairs":[{"from":"1","to":"2","cost":0.5}]},"checks":[{"id":"play","name":"Shaft play","time":0.5,"after":["1"]}],"quality":{"raw_material_cost":0,"key_share":0.8,"processes":[{"id":"P1","component":"2","cost":20,"characteristics":[{"target":10,"tolerance":1,"measurements":[10.2,9.9]}]}]},"calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"current_plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","A"]}}');
INSERT INTO public.models VALUES ('75e9e4c8-1661-4e00-95d5-4585c8cbafda', 1, '2026-12-20 06:30:03.532803+00', 1, 'mes', '2026-12-20 06:30:03.51059+00', 'bare model', 'b278fb8c8dff37f00cda587506e36838643135da5b850a400f6554a7a6bab43d');
INSERT INTO public.models VALUES ('be4812a7-522d-481c-8578-6af2a1cad7b9', 2, NULL, 1, 'mes', '2026-12-20 06:30:03.548648+00', 'model', '287144df13cfc11f401b150ca3d49258a3d57d7f306abdaecda665ef93bb92a5');
INSERT INTO public.plans VALUES ('3c4d52e6-4f39-4531-aaa6-252ff3f1bf24', 'be4812a7-522d-481c-8578-6af2a1cad7b9', 2, 'cancelled', 'cancelled', 'moda', 'hubasp.long', 0, NULL, NULL, false, 1, 'mes', '2026-12-20 06:30:03.693554+00', 'cancelled', '2c86bc951c2492fdc6015f17a499a8610b91e10ce1b7a5819b42629f163ce903', NULL, '2026-12-20 06:30:03.713621+00', '1.0.0', NULL, '{}', '{"algorithm":"moda","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":100,"seed":7,"max_solutions":100,"parameters":{"population":300,"constraints":"repair"},"start":"2027-01-04T11:00:00+01:00"}', '{"fraction":0.0,"evaluations":0,"solutions":0}', NULL, NULL, NULL);
INSERT INTO public.plans VALUES ('b47fc13f-965a-4d42-9f66-e5d99df9fc3c', 'be4812a7-522d-481c-8578-6af2a1cad7b9', 2, 'failed', 'failed', 'auto', 'hubasp.short', 1, NULL, NULL, false, 1, 'mes', '2026-12-20 06:30:03.673028+00', 'failed', 'e9653993a402362ad01d5895ae6f01f80677a279d4d61cbea8e1e499929dd711', '2026-12-20 06:30:03.73106+00', '2026-12-20 06:30:03.751455+00', '1.0.0', NULL, '{}', '{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":10,"seed":7,"max_solutions":100,"closed_stations":["B"],"start":"2027-01-04T11:00:00+01:00"}', '{"fraction":1.0,"evaluations":0,"solutions":0}', '{"outcome":"infeasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.003,"evaluations":0,"recommended":null,"front_size":0,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[{"rule":"capability","components":["4"],"stations":["B"],"message":"Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}]}', NULL, '{"code":"infeasible","message":"No plan can keep every rule; this is proven. Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}');
INSERT INTO public.plans VALUES ('8b834e94-cd0e-4d76-ab01-c3841f5b3b12', 'be4812a7-522d-481c-8578-6af2a1cad7b9', 1, 'succeeded', 'succeeded', 'auto', 'hubasp.long', 1, NULL, NULL, false, 1, 'mes', '2026-12-20 06:30:03.584151+00', 'succeeded', '9cae2da44bdcb33eb6c2ddb9d706707f321ae3487df4d5abbe8dc45fa565c92b', '2026-12-20 06:30:03.767254+00', '2026-12-20 06:30:03.821269+00', '1.0.0', 'http://127.0.0.1:9/hook', '{}', '{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"}', '{"fraction":1.0,"evaluations":3001,"solutions":2}', '{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.041,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}', '{"number":2,"note":"Less hauling","selected_by":"mes","selected_at":"2026-12-20T06:30:03.893389+00:00"}', NULL);
INSERT INTO public.plans VALUES ('bf8e9561-4a14-446f-8488-7d715a4bfae0', 'be4812a7-522d-481c-8578-6af2a1cad7b9', 2, 'replanned', 'succeeded', 'nsga2', 'hubasp.long', 1, NULL, NULL, false, 1, 'mes', '2026-12-20 06:30:03.651588+00', 'replanned', 'baa8c9dde59837df6e479225b8864c1c449eb19428790717a9e704dac55b2bdb', '2026-12-20 06:30:03.841898+00', '2026-12-20 06:30:03.864284+00', '1.0.0', NULL, '{"line":[1,null]}', '{"algorithm":"nsga2","objectives":["path_distance","cycle_time"],"priorities":{"cycle_time":2},"time_limit":60,"iterations":3,"seed":7,"max_solutions":2,"parameters":{"population":10,"crossover":0.8,"mutation":0.1,"constraints":"repair"},"completed":{"sequence":["1"],"stations":["A"],"checks":["play"]},"pinned":{"3":"B"},"closed_stations":["A"],"start":"2027-01-04T11:00:00+01:00"}', '{"fraction":1.0,"evaluations":40,"solutions":1}', '{"outcome":"feasible","algorithm":"nsga2","objectives":["path_distance","cycle_time"],"seed":7,"seconds":0.007,"evaluations":40,"recommended":1,"front_size":1,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}', NULL, NULL);
INSERT INTO public.plans VALUES ('56f07081-0d3c-4d38-b5dc-1012cacf7684', 'be4812a7-522d-481c-8578-6af2a1cad7b9', 1, 'queued', 'queued', 'auto', 'hubasp.long', 0, NULL, NULL, false, 1, 'mes', '2026-12-20 06:30:03.923551+00', 'queued', 'd923813e247b9d43eea48bf899c96d246178c316baec5b5c7b538e09d1d1ca6b', NULL, NULL, '1.0.0', NULL, '{}', '{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"}', '{"fraction":0.0,"evaluations":0,"solutions":0}', NULL, NULL, NULL);
INSERT INTO public.tallies VALUES ('cancelled', 'cancelled', 0.1, 1, 0);
INSERT INTO public.tallies VALUES ('failed', 'infeasible', 0.1, 1, 0.020395);
INSERT INTO public.tallies VALUES ('succeeded', 'feasible', 0.1, 2, 0.076401);
SELECT pg_catalog.setval('public.api_keys_id_seq', 1, true);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT pk_api_keys PRIMARY KEY (id);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT pk_deliveries PRIMARY KEY (plan_id);
ALTER TABLE ONLY public.fronts
    ADD CONSTRAINT pk_fronts PRIMARY KEY (plan_id);
ALTER TABLE ONLY public.model_versions
    ADD CONSTRAINT pk_model_versions PRIMARY KEY (model_id, version);
ALTER TABLE ONLY public.models
    ADD CONSTRAINT pk_models PRIMARY KEY (id);
ALTER TABLE ONLY public.plans
    ADD CONSTRAINT pk_plans PRIMARY KEY (id);
ALTER TABLE ONLY public.secrets
    ADD CONSTRAINT pk_secrets PRIMARY KEY (name);
ALTER TABLE ONLY public.tallies
    ADD CONSTRAINT pk_tallies PRIMARY KEY (status, outcome, up_to_seconds);
ALTER TABLE ONLY public.workers
    ADD CONSTRAINT pk_workers PRIMARY KEY (id);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT uq_api_keys_digest UNIQUE (digest);
ALTER TABLE ONLY public.models
    ADD CONSTRAINT uq_models_idempotency_key UNIQUE (idempotency_key, key_id);
ALTER TABLE ONLY public.plans
    ADD CONSTRAINT uq_plans_idempotency_key UNIQUE (idempotency_key, key_id);
CREATE INDEX ix_deliveries_next_attempt_at ON public.deliveries USING btree (next_attempt_at);
CREATE INDEX ix_models_created_at ON public.models USING btree (created_at, id);
CREATE INDEX ix_plans_algorithm ON public.plans USING btree (algorithm, created_at, id);
CREATE INDEX ix_plans_created_at ON public.plans USING btree (created_at, id);
CREATE INDEX ix_plans_model_id ON public.plans USING btree (model_id, created_at, id);
CREATE INDEX ix_plans_model_id_algorithm ON public.plans USING btree (model_id, algorithm, created_at, id);
CREATE INDEX ix_plans_model_id_status ON public.plans USING btree (model_id, status, created_at, id);
CREATE INDEX ix_plans_model_id_status_algorithm ON public.plans USING btree (model_id, status, algorithm, created_at, id);
CREATE INDEX ix_plans_reference ON public.plans USING btree (reference, created_at, id);
CREATE INDEX ix_plans_status ON public.plans USING btree (status, created_at, id);
CREATE INDEX ix_plans_status_algorithm ON public.plans USING btree (status, algorithm, created_at, id);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT fk_deliveries_plan_id FOREIGN KEY (plan_id) REFERENCES public.plans(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.fronts
    ADD CONSTRAINT fk_fronts_plan_id FOREIGN KEY (plan_id) REFERENCES public.plans(id) ON DELETE CASCADE;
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
