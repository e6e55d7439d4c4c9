BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0003');
CREATE TABLE api_keys (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	role TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	webhook_secret TEXT NOT NULL, 
	from_environment BOOLEAN NOT NULL, 
	created_at DATETIME NOT NULL, 
	revoked_at DATETIME, 
	CONSTRAINT pk_api_keys PRIMARY KEY (id), 
	CONSTRAINT uq_api_keys_digest UNIQUE (digest)
);
INSERT INTO "api_keys" VALUES(1,'mes','admin','334b402ed6e0403d779dbe5041f9add9c194b76b6d990e24549bbcdf4c8cc628','whsec_YSBzZWNyZXQgZm9yIHRlc3RzIG9ubHkh',0,'2026-12-25 00:44:48.018901',NULL);
CREATE TABLE choice_deliveries (
	id CHAR(32) NOT NULL, 
	choice_id CHAR(32) NOT NULL, 
	callback_url TEXT NOT NULL, 
	status TEXT NOT NULL, 
	body TEXT NOT NULL, 
	key_id INTEGER NOT NULL, 
	attempts INTEGER NOT NULL, 
	next_attempt_at DATETIME, 
	delivered_at DATETIME, 
	last_error TEXT, 
	CONSTRAINT pk_choice_deliveries PRIMARY KEY (id), 
	CONSTRAINT fk_choice_deliveries_choice_id FOREIGN KEY(choice_id) REFERENCES choices (id) ON DELETE CASCADE, 
	CONSTRAINT fk_choice_deliveries_key_id FOREIGN KEY(key_id) REFERENCES api_keys (id)
);
INSERT INTO "choice_deliveries" VALUES('46b37f0e9e874a9ab0413f56575f2c26','f379ea9a5c0b4bfea0be10b13197f06e','http://127.0.0.1:9/hook','pending','{"type":"plan.selected","timestamp":"2026-12-25T00:44:49.294671+00:00","data":{"id":"1e2324da-c8d3-4e2b-b5c2-358768984002","model_id":"7fe0a325-519b-47e4-b023-91bfcb50fba6","model_version":1,"reference":"succeeded","metadata":{"line":7},"status":"succeeded","request":{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"pinned":{"3":"B"},"start":"2027-01-04T11:00:00+01:00"},"progress":{"fraction":1.0,"evaluations":22516,"solutions":2},"attempts":1,"stop_requested":false,"product_version":"1.0.0","created_by":"mes","created_at":"2026-12-25T00:44:49.049441+00:00","started_at":"2026-12-25T00:44:49.083199+00:00","finished_at":"2026-12-25T00:44:49.177781+00:00","result":{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.027,"evaluations":22516,"recommended":2,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]},"selected":{"number":1,"note":"Bay is free","selected_by":"mes","selected_at":"2026-12-25T00:44:49.294671+00:00"},"error":null,"callback_url":"http://127.0.0.1:9/hook","current":true,"parent_id":"01e57078-4cd3-4c39-8ef2-e2ae60e473f2","previous":{"sequence":["1","2","3","4"],"stations":["A","A","A","B"]},"callback_events":["plan.selected"]}}',1,0,'2026-12-25 00:44:49.294671',NULL,NULL);
CREATE TABLE choices (
	id CHAR(32) NOT NULL, 
	plan_id CHAR(32) NOT NULL, 
	number INTEGER NOT NULL, 
	note TEXT, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	key_id INTEGER, 
	idempotency_key TEXT, 
	fingerprint TEXT, 
	CONSTRAINT pk_choices PRIMARY KEY (id), 
	CONSTRAINT fk_choices_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id) ON DELETE CASCADE, 
	CONSTRAINT fk_choices_key_id FOREIGN KEY(key_id) REFERENCES api_keys (id), 
	CONSTRAINT uq_choices_idempotency_key UNIQUE (idempotency_key, key_id)
);
INSERT INTO "choices" VALUES('390a4c59e2b84a72a693dac184a87421','01e570784cd34c398ef2e2ae60e473f2',2,'Less hauling','mes','2026-12-25 00:44:49.037405',1,NULL,NULL);
INSERT INTO "choices" VALUES('f379ea9a5c0b4bfea0be10b13197f06e','1e2324dac8d34e2bb5c2358768984002',1,'Bay is free','mes','2026-12-25 00:44:49.294671',1,'choice','629f94ab04f0f9cacd278732633cfb06fb2a7fc2d9a00b9cc46fc4ace8944e7b');
CREATE TABLE deliveries (
	plan_id CHAR(32) NOT NULL, 
	status TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	next_attempt_at DATETIME, 
	delivered_at DATETIME, 
	last_error TEXT, 
	body TEXT NOT NULL, 
	CONSTRAINT pk_deliveries PRIMARY KEY (plan_id), 
	CONSTRAINT fk_deliveries_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id) ON DELETE CASCADE
);
INSERT INTO "deliveries" VALUES('01e570784cd34c398ef2e2ae60e473f2','pending',0,'2026-12-25 00:44:48.982240',NULL,NULL,'{"type":"plan.succeeded","timestamp":"2026-12-25T00:44:48.982240+00:00","data":{"id":"01e57078-4cd3-4c39-8ef2-e2ae60e473f2","model_id":"7fe0a325-519b-47e4-b023-91bfcb50fba6","model_version":1,"reference":"succeeded","metadata":{},"status":"succeeded","request":{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"},"progress":{"fraction":1.0,"evaluations":3001,"solutions":2},"attempts":1,"stop_requested":false,"product_version":"1.0.0","created_by":"mes","created_at":"2026-12-25T00:44:48.061052+00:00","started_at":"2026-12-25T00:44:48.904996+00:00","finished_at":"2026-12-25T00:44:48.982240+00:00","result":{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.022,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]},"selected":null,"error":null,"callback_url":"http://127.0.0.1:9/hook","current":false,"parent_id":null,"previous":null,"callback_events":null}}');
CREATE TABLE fronts (
	plan_id CHAR(32) NOT NULL, 
	summary TEXT NOT NULL, 
	history TEXT NOT NULL, 
	solutions TEXT NOT NULL, 
	CONSTRAINT pk_fronts PRIMARY KEY (plan_id), 
	CONSTRAINT fk_fronts_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id) ON DELETE CASCADE
);
INSERT INTO "fronts" VALUES('161f25bac6d246a8acabd6cb6f9822bc','{"outcome":"infeasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.032,"evaluations":0,"recommended":null,"front_size":0,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[{"rule":"capability","components":["4"],"stations":["B"],"message":"Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}]}','[]','[]');
INSERT INTO "fronts" VALUES('01e570784cd34c398ef2e2ae60e473f2','{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.022,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}','[{"seconds":0.0051,"iteration":0,"evaluations":1,"best":{"cycle_time":4.5,"path_distance":3.0}},{"seconds":0.015,"iteration":0,"evaluations":751,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.0153,"iteration":1,"evaluations":1501,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.0163,"iteration":2,"evaluations":2251,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.017,"iteration":3,"evaluations":3001,"best":{"cycle_time":3.0,"path_distance":3.0}}]','[{"number":1,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":4.2,"cycle_time":3.0,"changeover":0.5,"station_moves":3.0},"sequence":["1","2","3","4"],"stations":["A","B","A","B"]},{"number":2,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":3.0,"cycle_time":4.5,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","A","A","B"]}]');
INSERT INTO "fronts" VALUES('830869ca7ed646c1ad08d86ffe1af2ac','{"outcome":"feasible","algorithm":"nsga2","objectives":["path_distance","cycle_time"],"seed":7,"seconds":0.007,"evaluations":40,"recommended":1,"front_size":1,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}','[{"seconds":0.004,"iteration":0,"evaluations":10,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.0059,"iteration":1,"evaluations":20,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.0062,"iteration":2,"evaluations":30,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.0063,"iteration":3,"evaluations":40,"best":{"path_distance":6.6,"cycle_time":3.25}}]','[{"number":1,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.6,"cycle_time":3.25,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","B","B","B"]}]');
INSERT INTO "fronts" VALUES('1e2324dac8d34e2bb5c2358768984002','{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.027,"evaluations":22516,"recommended":2,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}','[{"seconds":0.0045,"iteration":0,"evaluations":1,"best":{"cycle_time":3.5,"path_distance":5.4}},{"seconds":0.0138,"iteration":0,"evaluations":2,"best":{"cycle_time":3.5,"path_distance":5.4}},{"seconds":0.017,"iteration":0,"evaluations":752,"best":{"cycle_time":3.25,"path_distance":5.4}},{"seconds":0.0178,"iteration":1,"evaluations":1502,"best":{"cycle_time":3.25,"path_distance":5.4}},{"seconds":0.0186,"iteration":2,"evaluations":2252,"best":{"cycle_time":3.25,"path_distance":5.4}},{"seconds":0.0208,"iteration":3,"evaluations":3002,"best":{"cycle_time":3.25,"path_distance":5.4}},{"seconds":0.0267,"iteration":3,"evaluations":22516,"best":{"cycle_time":3.25,"path_distance":5.4}}]','[{"number":1,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.6,"cycle_time":3.25,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","B","B","B"],"moved":["2","3"]},{"number":2,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":5.4,"cycle_time":3.5,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","A","B","B"],"moved":["3"]}]');
CREATE TABLE metadata_entries (
	id CHAR(32) NOT NULL, 
	digest CHAR(32) NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_metadata_entries PRIMARY KEY (id, digest), 
	CONSTRAINT fk_metadata_entries_id FOREIGN KEY(id) REFERENCES plans (id) ON DELETE CASCADE
);
INSERT INTO "metadata_entries" VALUES('1e2324dac8d34e2bb5c2358768984002','7df33c93acdf393f24c017db316d763c','2026-12-25 00:44:49.049441');
CREATE TABLE model_versions (
	model_id CHAR(32) NOT NULL, 
	version INTEGER NOT NULL, 
	name TEXT, 
	components INTEGER NOT NULL, 
	stations INTEGER NOT NULL, 
	key_id INTEGER NOT NULL, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	warnings TEXT NOT NULL, 
	reader_warnings TEXT NOT NULL, 
	document TEXT NOT NULL, 
	CONSTRAINT pk_model_versions PRIMARY KEY (model_id, version), 
	CONSTRAINT fk_model_versions_key_id FOREIGN KEY(key_id) REFERENCES api_keys (id), 
	CONSTRAINT fk_model_versions_model_id FOREIGN KEY(model_id) REFERENCES models (id)
);
INSERT INTO "model_versions" VALUES('f766f7839b614a85a9fb795e6d79ded5',1,NULL,1,1,1,'mes','2026-12-25 00:44:48.034455','["The model has no times, no weights and no station distances, so every valid plan scores the same: the order shown is arbitrary, not a best one."]','[]','{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"1","time":0,"quantity":1,"after":[]}]}');
INSERT INTO "model_versions" VALUES('7fe0a325519b47e4b02391bfcb50fba6',1,'Gearbox 齿轮箱',4,2,1,'mes','2026-12-25 00:44:48.051148','["The current plan breaks the capability rule: Cover is at Station A, but can only use Bay.","The current plan breaks the station_order rule: Cover follows Left shaft, but its Station A comes before Bay.","The current plan breaks the station_order rule: Cover follows Right shaft, but its Station A comes before Bay."]','[]','{"format":"hubasp/1","name":"Gearbox \u9f7f\u8f6e\u7bb1","notes":"Small, with every section of the format.","metadata":{"drawing":"G-7"},"time_unit":"h","objectives":["cycle_time","path_distance"],"station_order":"precedence","stations":[{"id":"A","distance":1,"capacity":3},{"id":"B","name":"Bay","distance":4}],"components":[{"id":"1","name":"Housing","part_number":"H-1","time":2,"quantity":1,"after":[],"tool":"crane","mass_kg":900},{"id":"2","name":"Left shaft","time":1.5,"quantity":1,"after":["1"],"direction":"+X","mass_kg":80},{"id":"3","name":"Right shaft","time":1,"quantity":2,"after":["1"],"mass_kg":80},{"id":"4","name":"Cover","time":0.75,"quantity":1,"after":["2","3"],"stations":["B"],"mass_kg":40}],"connections":[["1","2"],["1","3"],["1","4"]],"parallel_groups":[{"components":["2","3"],"crews":2,"same_station":false}],"changeover":{"tool":2,"direction":1,"pairs":[{"from":"1","to":"2","cost":0.5}]},"checks":[{"id":"play","name":"Shaft play","time":0.5,"after":["1"]}],"quality":{"raw_material_cost":0,"key_share":0.8,"processes":[{"id":"P1","component":"2","cost":20,"characteristics":[{"target":10,"tolerance":1,"measurements":[10.2,9.9]}]}]},"calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"current_plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","A"]}}');
INSERT INTO "model_versions" VALUES('7fe0a325519b47e4b02391bfcb50fba6',2,'Gearbox, revised',4,2,1,'mes','2026-12-25 00:44:48.160499','["The current plan breaks the capability rule: Cover is at Station A, but can only use Bay.","The current plan breaks the station_order rule: Cover follows Left shaft, but its Station A comes before Bay.","The current plan breaks the station_order rule: Cover follows Right shaft, but its Station A comes before Bay."]','[]','{"format":"hubasp/1","name":"Gearbox, revised","notes":"Small, with every section of the format.","metadata":{"drawing":"G-7"},"time_unit":"h","objectives":["cycle_time","path_distance"],"station_order":"precedence","stations":[{"id":"A","distance":1,"capacity":3},{"id":"B","name":"Bay","distance":4}],"components":[{"id":"1","name":"Housing","part_number":"H-1","time":2,"quantity":1,"after":[],"tool":"crane","mass_kg":900},{"id":"2","name":"Left shaft","time":1.5,"quantity":1,"after":["1"],"direction":"+X","mass_kg":80},{"id":"3","name":"Right shaft","time":1,"quantity":2,"after":["1"],"mass_kg":80},{"id":"4","name":"Cover","time":0.75,"quantity":1,"after":["2","3"],"stations":["B"],"mass_kg":40}],"connections":[["1","2"],["1","3"],["1","4"]],"parallel_groups":[{"components":["2","3"],"crews":2,"same_station":false}],"changeover":{"tool":2,"direction":1,"pairs":[{"from":"1","to":"2","cost":0.5}]},"checks":[{"id":"play","name":"Shaft play","time":0.5,"after":["1"]}],"quality":{"raw_material_cost":0,"key_share":0.8,"processes":[{"id":"P1","component":"2","cost":20,"characteristics":[{"target":10,"tolerance":1,"measurements":[10.2,9.9]}]}]},"calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"current_plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","A"]}}');
CREATE TABLE models (
	id CHAR(32) NOT NULL, 
	latest_version INTEGER NOT NULL, 
	archived_at DATETIME, 
	key_id INTEGER NOT NULL, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	idempotency_key TEXT, 
	fingerprint TEXT, 
	CONSTRAINT pk_models PRIMARY KEY (id), 
	CONSTRAINT fk_models_key_id FOREIGN KEY(key_id) REFERENCES api_keys (id), 
	CONSTRAINT uq_models_idempotency_key UNIQUE (idempotency_key, key_id)
);
INSERT INTO "models" VALUES('f766f7839b614a85a9fb795e6d79ded5',1,'2026-12-25 00:44:48.040330',1,'mes','2026-12-25 00:44:48.034455','bare model','b278fb8c8dff37f00cda587506e36838643135da5b850a400f6554a7a6bab43d');
INSERT INTO "models" VALUES('7fe0a325519b47e4b02391bfcb50fba6',2,NULL,1,'mes','2026-12-25 00:44:48.051148','model','287144df13cfc11f401b150ca3d49258a3d57d7f306abdaecda665ef93bb92a5');
CREATE TABLE plans (
	id CHAR(32) NOT NULL, 
	model_id CHAR(32) NOT NULL, 
	model_version INTEGER NOT NULL, 
	reference TEXT, 
	status TEXT NOT NULL, 
	algorithm TEXT NOT NULL, 
	queue TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	lease_token CHAR(32), 
	lease_expires_at DATETIME, 
	stop_requested BOOLEAN NOT NULL, 
	key_id INTEGER NOT NULL, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	idempotency_key TEXT, 
	fingerprint TEXT, 
	started_at DATETIME, 
	finished_at DATETIME, 
	product_version TEXT NOT NULL, 
	callback_url TEXT, 
	metadata TEXT NOT NULL, 
	request TEXT NOT NULL, 
	progress TEXT NOT NULL, 
	result TEXT, 
	selected TEXT, 
	error TEXT, parent_id CHAR(32), previous TEXT, current BOOLEAN DEFAULT 0 NOT NULL, callback_events TEXT, callback_key_id INTEGER, 
	CONSTRAINT pk_plans PRIMARY KEY (id), 
	CONSTRAINT fk_plans_key_id FOREIGN KEY(key_id) REFERENCES api_keys (id), 
	CONSTRAINT fk_plans_model_id FOREIGN KEY(model_id, model_version) REFERENCES model_versions (model_id, version), 
	CONSTRAINT uq_plans_idempotency_key UNIQUE (idempotency_key, key_id)
);
INSERT INTO "plans" VALUES('01e570784cd34c398ef2e2ae60e473f2','7fe0a325519b47e4b02391bfcb50fba6',1,'succeeded','succeeded','auto','hubasp.long',1,NULL,NULL,0,1,'mes','2026-12-25 00:44:48.061052','succeeded','782bad8bad291f68207a9bdcedac19593a1b8e92a823fa2428118866ba152737','2026-12-25 00:44:48.904996','2026-12-25 00:44:48.982240','1.0.0','http://127.0.0.1:9/hook','{}','{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"}','{"fraction":1.0,"evaluations":3001,"solutions":2}','{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.022,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}','{"number":2,"note":"Less hauling","selected_by":"mes","selected_at":"2026-12-25T00:44:49.037405+00:00"}',NULL,NULL,NULL,0,NULL,NULL);
INSERT INTO "plans" VALUES('830869ca7ed646c1ad08d86ffe1af2ac','7fe0a325519b47e4b02391bfcb50fba6',2,'replanned','succeeded','nsga2','hubasp.long',1,NULL,NULL,0,1,'mes','2026-12-25 00:44:48.167809','replanned','4bbc75a5b0bffb521f6dd1fc34a3dadbf99c332540e051a12c0dec67999443c0','2026-12-25 00:44:48.987258','2026-12-25 00:44:49.032056','1.0.0',NULL,'{"line":[1,null]}','{"algorithm":"nsga2","objectives":["path_distance","cycle_time"],"priorities":{"cycle_time":2},"time_limit":60,"iterations":3,"seed":7,"max_solutions":2,"parameters":{"population":10,"crossover":0.8,"mutation":0.1,"constraints":"repair"},"completed":{"sequence":["1"],"stations":["A"],"checks":["play"]},"pinned":{"3":"B"},"closed_stations":["A"],"start":"2027-01-04T11:00:00+01:00"}','{"fraction":1.0,"evaluations":40,"solutions":1}','{"outcome":"feasible","algorithm":"nsga2","objectives":["path_distance","cycle_time"],"seed":7,"seconds":0.007,"evaluations":40,"recommended":1,"front_size":1,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}',NULL,NULL,NULL,NULL,0,NULL,NULL);
INSERT INTO "plans" VALUES('161f25bac6d246a8acabd6cb6f9822bc','7fe0a325519b47e4b02391bfcb50fba6',2,'failed','failed','auto','hubasp.short',1,NULL,NULL,0,1,'mes','2026-12-25 00:44:48.173426','failed','5acf842c62c01ca98e622fafbac6e8f8960d137d57015f21b6af882e48624b8d','2026-12-25 00:44:48.191240','2026-12-25 00:44:48.901778','1.0.0',NULL,'{}','{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":10,"seed":7,"max_solutions":100,"closed_stations":["B"],"start":"2027-01-04T11:00:00+01:00"}','{"fraction":1.0,"evaluations":0,"solutions":0}','{"outcome":"infeasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.032,"evaluations":0,"recommended":null,"front_size":0,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[{"rule":"capability","components":["4"],"stations":["B"],"message":"Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}]}',NULL,'{"code":"infeasible","message":"No plan can keep every rule; this is proven. Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}',NULL,NULL,0,NULL,NULL);
INSERT INTO "plans" VALUES('b7e0dcbb54ff4db79b9bbe88dc24c1d5','7fe0a325519b47e4b02391bfcb50fba6',2,'cancelled','cancelled','moda','hubasp.long',0,NULL,NULL,0,1,'mes','2026-12-25 00:44:48.179021','cancelled','05b995c4f0dde0718a9c84e84b866f4affb075315ec36879cc7805cdbdbdc98b',NULL,'2026-12-25 00:44:48.185611','1.0.0',NULL,'{}','{"algorithm":"moda","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":100,"seed":7,"max_solutions":100,"parameters":{"population":300,"constraints":"repair"},"start":"2027-01-04T11:00:00+01:00"}','{"fraction":0.0,"evaluations":0,"solutions":0}',NULL,NULL,NULL,NULL,NULL,0,NULL,NULL);
INSERT INTO "plans" VALUES('1e2324dac8d34e2bb5c2358768984002','7fe0a325519b47e4b02391bfcb50fba6',1,'succeeded','succeeded','auto','hubasp.long',1,NULL,NULL,0,1,'mes','2026-12-25 00:44:49.049441','revision','a28036687578696e4438a298ce1873c847db1f1133c4ec4c4d219bb8cb49f8e1','2026-12-25 00:44:49.083199','2026-12-25 00:44:49.177781','1.0.0','http://127.0.0.1:9/hook','{"line":7}','{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"pinned":{"3":"B"},"start":"2027-01-04T11:00:00+01:00"}','{"fraction":1.0,"evaluations":22516,"solutions":2}','{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.027,"evaluations":22516,"recommended":2,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}','{"number":1,"note":"Bay is free","selected_by":"mes","selected_at":"2026-12-25T00:44:49.294671+00:00"}',NULL,'01e570784cd34c398ef2e2ae60e473f2','{"sequence":["1","2","3","4"],"stations":["A","A","A","B"]}',1,'["plan.selected"]',NULL);
INSERT INTO "plans" VALUES('d20795e568c04db49cf98ef3ce00895a','7fe0a325519b47e4b02391bfcb50fba6',1,'queued','queued','auto','hubasp.long',0,NULL,NULL,0,1,'mes','2026-12-25 00:44:49.352583','queued','ff660c7b661b6707a8e55f33f3c3bc74e4cf4a070c296f8cb7d4ef548dd9eb6d',NULL,NULL,'1.0.0',NULL,'{}','{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"}','{"fraction":0.0,"evaluations":0,"solutions":0}',NULL,NULL,NULL,NULL,NULL,0,NULL,NULL);
CREATE TABLE schedule_deliveries (
	schedule_id CHAR(32) NOT NULL, 
	status TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	next_attempt_at DATETIME, 
	delivered_at DATETIME, 
	last_error TEXT, 
	body TEXT NOT NULL, 
	CONSTRAINT pk_schedule_deliveries PRIMARY KEY (schedule_id), 
	CONSTRAINT fk_schedule_deliveries_schedule_id FOREIGN KEY(schedule_id) REFERENCES schedules (id) ON DELETE CASCADE
);
INSERT INTO "schedule_deliveries" VALUES('dea483e8ce714101b50e21beae2a54f7','pending',0,'2026-12-25 00:44:49.288939',NULL,NULL,'{"type":"schedule.succeeded","timestamp":"2026-12-25T00:44:49.288939+00:00","data":{"id":"dea483e8-ce71-4101-b50e-21beae2a54f7","reference":"scheduled","metadata":{"week":1},"status":"succeeded","request":{"objectives":["tardiness","makespan","flow_time"],"time_limit":3600,"iterations":5,"seed":7},"progress":{"fraction":1.0,"evaluations":0,"solutions":1,"objectives":{"tardiness":85.0,"makespan":172.5,"flow_time":440.0,"drift":0.0}},"attempts":1,"stop_requested":false,"product_version":"1.0.0","created_by":"mes","created_at":"2026-12-25T00:44:49.062369+00:00","started_at":"2026-12-25T00:44:49.181424+00:00","finished_at":"2026-12-25T00:44:49.288939+00:00","result":{"outcome":"optimal","seed":7,"seconds":0.014,"warnings":[],"objectives":{"tardiness":85.0,"makespan":172.5,"flow_time":440.0,"drift":0.0},"orders":[{"id":"WO-1","bay":"A","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","late_hours":0.0},{"id":"WO-2","bay":"B","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","late_hours":42.5},{"id":"WO-3","bay":"B","starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","late_hours":0.0}],"resources":[{"id":"crane","utilisation":0.216216},{"id":"fitter","utilisation":0.560976},{"id":"inside","utilisation":0.067568}]},"error":null,"callback_url":"http://127.0.0.1:9/hook","shop_name":"Gearbox shop \u9f7f\u8f6e\u7bb1","order_count":3,"task_count":12,"previous_id":null}}');
CREATE TABLE schedule_tallies (
	status TEXT NOT NULL, 
	outcome TEXT NOT NULL, 
	up_to_seconds DOUBLE NOT NULL, 
	seconds DOUBLE NOT NULL, 
	schedules BIGINT NOT NULL, 
	CONSTRAINT pk_schedule_tallies PRIMARY KEY (status, outcome, up_to_seconds)
);
INSERT INTO "schedule_tallies" VALUES('cancelled','cancelled',0.1,0.0,1);
INSERT INTO "schedule_tallies" VALUES('succeeded','optimal',0.25,0.107515,1);
INSERT INTO "schedule_tallies" VALUES('succeeded','feasible',0.1,0.033965,1);
CREATE TABLE schedules (
	id CHAR(32) NOT NULL, 
	reference TEXT, 
	status TEXT NOT NULL, 
	queue TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	key_id INTEGER NOT NULL, 
	order_count INTEGER NOT NULL, 
	task_count INTEGER NOT NULL, 
	shop_name TEXT, 
	previous_id CHAR(32), 
	lease_token CHAR(32), 
	stop_requested BOOLEAN NOT NULL, 
	created_at DATETIME NOT NULL, 
	lease_expires_at DATETIME, 
	started_at DATETIME, 
	finished_at DATETIME, 
	idempotency_key TEXT, 
	fingerprint TEXT, 
	callback_url TEXT, 
	error TEXT, 
	created_by TEXT NOT NULL, 
	product_version TEXT NOT NULL, 
	request TEXT NOT NULL, 
	progress TEXT NOT NULL, 
	metadata TEXT NOT NULL, 
	result TEXT, 
	CONSTRAINT pk_schedules PRIMARY KEY (id), 
	CONSTRAINT fk_schedules_key_id FOREIGN KEY(key_id) REFERENCES api_keys (id), 
	CONSTRAINT uq_schedules_idempotency_key UNIQUE (idempotency_key, key_id)
);
INSERT INTO "schedules" VALUES('dea483e8ce714101b50e21beae2a54f7','scheduled','succeeded','hubasp.long',1,1,3,12,'Gearbox shop 齿轮箱',NULL,NULL,0,'2026-12-25 00:44:49.062369',NULL,'2026-12-25 00:44:49.181424','2026-12-25 00:44:49.288939','scheduled','f64480ef73c09f00c974fc31a5504e16e4949eccd029aa54c1e3b28bb2ac78b4','http://127.0.0.1:9/hook',NULL,'mes','1.0.0','{"objectives":["tardiness","makespan","flow_time"],"time_limit":3600,"iterations":5,"seed":7}','{"fraction":1.0,"evaluations":0,"solutions":1,"objectives":{"tardiness":85.0,"makespan":172.5,"flow_time":440.0,"drift":0.0}}','{"week":1}','{"outcome":"optimal","seed":7,"seconds":0.014,"warnings":[],"objectives":{"tardiness":85.0,"makespan":172.5,"flow_time":440.0,"drift":0.0},"orders":[{"id":"WO-1","bay":"A","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","late_hours":0.0},{"id":"WO-2","bay":"B","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","late_hours":42.5},{"id":"WO-3","bay":"B","starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","late_hours":0.0}],"resources":[{"id":"crane","utilisation":0.216216},{"id":"fitter","utilisation":0.560976},{"id":"inside","utilisation":0.067568}]}');
INSERT INTO "schedules" VALUES('ad5c8f8949c14fa28d1f977ce295ca56','cancelled schedule','cancelled','hubasp.long',0,1,3,12,'Gearbox shop 齿轮箱',NULL,NULL,0,'2026-12-25 00:44:49.073281',NULL,NULL,'2026-12-25 00:44:49.079020','cancelled schedule','ff81c2520c225a257228f2f8d3054aec611c08e5a1f5f04a89f83cf571733705',NULL,NULL,'mes','1.0.0','{"objectives":["tardiness","makespan","flow_time"],"time_limit":3600,"iterations":5,"seed":7}','{"fraction":0.0,"evaluations":0,"solutions":0,"objectives":{}}','{}',NULL);
INSERT INTO "schedules" VALUES('b9e16cf042904bfba4690eb2b5c0c389','rescheduled','succeeded','hubasp.long',1,1,4,17,'Gearbox shop 齿轮箱','dea483e8ce714101b50e21beae2a54f7',NULL,0,'2026-12-25 00:44:49.308489',NULL,'2026-12-25 00:44:49.313065','2026-12-25 00:44:49.347030','rescheduled','078f875adc7fac3555296744fd14083fc7553c30e34db04089b49cf3824ead35',NULL,NULL,'mes','1.0.0','{"objectives":["tardiness","drift","makespan","flow_time"],"time_limit":3600,"iterations":5,"seed":7}','{"fraction":1.0,"evaluations":0,"solutions":1,"objectives":{"tardiness":85.0,"makespan":173.25,"flow_time":613.25,"drift":0.0}}','{}','{"outcome":"feasible","seed":7,"seconds":0.026,"warnings":[],"objectives":{"tardiness":85.0,"makespan":173.25,"flow_time":613.25,"drift":0.0},"orders":[{"id":"WO-1","bay":"A","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","late_hours":0.0},{"id":"WO-2","bay":"B","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","late_hours":42.5},{"id":"WO-3","bay":"B","starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","late_hours":0.0},{"id":"WO-4","bay":"A","starts_at":"2027-01-11T06:30:00+01:00","ends_at":"2027-01-11T11:15:00+01:00","late_hours":0.0}],"resources":[{"id":"crane","utilisation":0.207792},{"id":"fitter","utilisation":0.541176},{"id":"inside","utilisation":0.05988}]}');
INSERT INTO "schedules" VALUES('c4c759c852314db2b79612a5f482805d','queued schedule','queued','hubasp.long',0,1,3,12,'Gearbox shop 齿轮箱',NULL,NULL,0,'2026-12-25 00:44:49.360456',NULL,NULL,NULL,'queued schedule','f8870d9665d9febe0bae6405a4b68de83d6b8c8f47e774fdc75862fb51ef354a',NULL,NULL,'mes','1.0.0','{"objectives":["tardiness","makespan","flow_time"],"time_limit":3600,"iterations":5,"seed":7}','{"fraction":0.0,"evaluations":0,"solutions":0,"objectives":{}}','{}',NULL);
CREATE TABLE secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_secrets PRIMARY KEY (name)
);
CREATE TABLE shops (
	schedule_id CHAR(32) NOT NULL, 
	reader_warnings TEXT NOT NULL, 
	document TEXT NOT NULL, 
	CONSTRAINT pk_shops PRIMARY KEY (schedule_id), 
	CONSTRAINT fk_shops_schedule_id FOREIGN KEY(schedule_id) REFERENCES schedules (id) ON DELETE CASCADE
);
INSERT INTO "shops" VALUES('dea483e8ce714101b50e21beae2a54f7','[]','{"format":"hubasp-shop/1","name":"Gearbox shop \u9f7f\u8f6e\u7bb1","metadata":{"week":"01"},"start":"2027-01-04T06:00:00+01:00","calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue","wed"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"bays":["A","B"],"resources":[{"id":"crane","name":"Crane","capacity":1,"outages":[{"from":"2027-01-04T09:00:00+01:00","to":"2027-01-04T11:00:00+01:00","capacity":0}]},{"id":"fitter","capacity":2,"shifts":[{"days":["mon","wed"],"start":"06:00","end":"14:00","capacity":3}]},{"id":"inside","capacity":1,"per_order":true}],"products":{"frame":{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"lift","name":"Lift","time":2,"quantity":1,"after":[],"needs":{"crane":1,"fitter":2},"unbroken":true},{"id":"glue","name":"Glue","time":1,"quantity":1,"after":["lift"],"needs":{"fitter":1,"inside":1},"wait":3},{"id":"cover","name":"Cover","time":4,"quantity":1,"after":["glue"],"needs":{"fitter":2}}],"checks":[{"id":"seal","name":"Seal","time":0.5,"after":["glue"],"before":["cover"]}]}},"orders":[{"id":"WO-1","product":"frame","weight":1,"bays":["A"],"done":{"lift":"2026-12-30T12:00:00+01:00"},"running":{"glue":0.5}},{"id":"WO-2","product":"frame","due":"2027-01-04T14:00:00+01:00","weight":2,"metadata":{"customer":"S\u00fcd"}},{"id":"WO-3","product":"frame","release":"2027-01-04T08:00:00+01:00","weight":1,"material":{"cover":"2027-01-06T10:00:00+01:00"}}]}');
INSERT INTO "shops" VALUES('ad5c8f8949c14fa28d1f977ce295ca56','[]','{"format":"hubasp-shop/1","name":"Gearbox shop \u9f7f\u8f6e\u7bb1","metadata":{"week":"01"},"start":"2027-01-04T06:00:00+01:00","calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue","wed"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"bays":["A","B"],"resources":[{"id":"crane","name":"Crane","capacity":1,"outages":[{"from":"2027-01-04T09:00:00+01:00","to":"2027-01-04T11:00:00+01:00","capacity":0}]},{"id":"fitter","capacity":2,"shifts":[{"days":["mon","wed"],"start":"06:00","end":"14:00","capacity":3}]},{"id":"inside","capacity":1,"per_order":true}],"products":{"frame":{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"lift","name":"Lift","time":2,"quantity":1,"after":[],"needs":{"crane":1,"fitter":2},"unbroken":true},{"id":"glue","name":"Glue","time":1,"quantity":1,"after":["lift"],"needs":{"fitter":1,"inside":1},"wait":3},{"id":"cover","name":"Cover","time":4,"quantity":1,"after":["glue"],"needs":{"fitter":2}}],"checks":[{"id":"seal","name":"Seal","time":0.5,"after":["glue"],"before":["cover"]}]}},"orders":[{"id":"WO-1","product":"frame","weight":1,"bays":["A"],"done":{"lift":"2026-12-30T12:00:00+01:00"},"running":{"glue":0.5}},{"id":"WO-2","product":"frame","due":"2027-01-04T14:00:00+01:00","weight":2,"metadata":{"customer":"S\u00fcd"}},{"id":"WO-3","product":"frame","release":"2027-01-04T08:00:00+01:00","weight":1,"material":{"cover":"2027-01-06T10:00:00+01:00"}}]}');
INSERT INTO "shops" VALUES('b9e16cf042904bfba4690eb2b5c0c389','[]','{"format":"hubasp-shop/1","name":"Gearbox shop \u9f7f\u8f6e\u7bb1","metadata":{"week":"01"},"start":"2027-01-04T06:00:00+01:00","calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue","wed"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"bays":["A","B"],"resources":[{"id":"crane","name":"Crane","capacity":1,"outages":[{"from":"2027-01-04T09:00:00+01:00","to":"2027-01-04T11:00:00+01:00","capacity":0}]},{"id":"fitter","capacity":2,"shifts":[{"days":["mon","wed"],"start":"06:00","end":"14:00","capacity":3}]},{"id":"inside","capacity":1,"per_order":true}],"products":{"frame":{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"lift","name":"Lift","time":2,"quantity":1,"after":[],"needs":{"crane":1,"fitter":2},"unbroken":true},{"id":"glue","name":"Glue","time":1,"quantity":1,"after":["lift"],"needs":{"fitter":1,"inside":1},"wait":3},{"id":"cover","name":"Cover","time":4,"quantity":1,"after":["glue"],"needs":{"fitter":2}}],"checks":[{"id":"seal","name":"Seal","time":0.5,"after":["glue"],"before":["cover"]}]},"Gearbox \u9f7f\u8f6e\u7bb1":{"format":"hubasp/1","name":"Gearbox \u9f7f\u8f6e\u7bb1","notes":"Small, with every section of the format.","metadata":{"drawing":"G-7"},"time_unit":"h","objectives":["cycle_time","path_distance"],"station_order":"precedence","stations":[{"id":"A","distance":1,"capacity":3},{"id":"B","name":"Bay","distance":4}],"components":[{"id":"1","name":"Housing","part_number":"H-1","time":2,"quantity":1,"after":[],"tool":"crane","mass_kg":900},{"id":"2","name":"Left shaft","time":1.5,"quantity":1,"after":["1"],"direction":"+X","mass_kg":80},{"id":"3","name":"Right shaft","time":1,"quantity":2,"after":["1"],"mass_kg":80},{"id":"4","name":"Cover","time":0.75,"quantity":1,"after":["2","3"],"stations":["B"],"mass_kg":40}],"connections":[["1","2"],["1","3"],["1","4"]],"parallel_groups":[{"components":["2","3"],"crews":2,"same_station":false}],"changeover":{"tool":2,"direction":1,"pairs":[{"from":"1","to":"2","cost":0.5}]},"checks":[{"id":"play","name":"Shaft play","time":0.5,"after":["1"]}],"quality":{"raw_material_cost":0,"key_share":0.8,"processes":[{"id":"P1","component":"2","cost":20,"characteristics":[{"target":10,"tolerance":1,"measurements":[10.2,9.9]}]}]},"calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"current_plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","A"]}}},"orders":[{"id":"WO-1","product":"frame","weight":1,"bays":["A"],"done":{"lift":"2026-12-30T12:00:00+01:00"},"running":{"glue":0.5}},{"id":"WO-2","product":"frame","due":"2027-01-04T14:00:00+01:00","weight":2,"metadata":{"customer":"S\u00fcd"}},{"id":"WO-3","product":"frame","release":"2027-01-04T08:00:00+01:00","weight":1,"material":{"cover":"2027-01-06T10:00:00+01:00"}},{"id":"WO-4","product":"Gearbox \u9f7f\u8f6e\u7bb1","weight":1,"plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","B"]}}],"previous":{"tasks":[{"order":"WO-1","id":"lift"},{"order":"WO-1","id":"glue","starts_at":"2027-01-04T06:00:00+01:00"},{"order":"WO-1","id":"seal","starts_at":"2027-01-04T09:30:00+01:00"},{"order":"WO-1","id":"cover","starts_at":"2027-01-06T10:30:00+01:00"},{"order":"WO-2","id":"lift","starts_at":"2027-01-04T06:00:00+01:00"},{"order":"WO-2","id":"glue","starts_at":"2027-01-04T08:00:00+01:00"},{"order":"WO-2","id":"seal","starts_at":"2027-01-04T12:00:00+01:00"},{"order":"WO-2","id":"cover","starts_at":"2027-01-04T12:30:00+01:00"},{"order":"WO-3","id":"lift","starts_at":"2027-01-06T08:30:00+01:00"},{"order":"WO-3","id":"glue","starts_at":"2027-01-06T10:30:00+01:00"},{"order":"WO-3","id":"seal","starts_at":"2027-01-11T06:00:00+01:00"},{"order":"WO-3","id":"cover","starts_at":"2027-01-11T06:30:00+01:00"}],"orders":[{"id":"WO-1","bay":"A"},{"id":"WO-2","bay":"B"},{"id":"WO-3","bay":"B"}]}}');
INSERT INTO "shops" VALUES('c4c759c852314db2b79612a5f482805d','[]','{"format":"hubasp-shop/1","name":"Gearbox shop \u9f7f\u8f6e\u7bb1","metadata":{"week":"01"},"start":"2027-01-04T06:00:00+01:00","calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue","wed"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"bays":["A","B"],"resources":[{"id":"crane","name":"Crane","capacity":1,"outages":[{"from":"2027-01-04T09:00:00+01:00","to":"2027-01-04T11:00:00+01:00","capacity":0}]},{"id":"fitter","capacity":2,"shifts":[{"days":["mon","wed"],"start":"06:00","end":"14:00","capacity":3}]},{"id":"inside","capacity":1,"per_order":true}],"products":{"frame":{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"lift","name":"Lift","time":2,"quantity":1,"after":[],"needs":{"crane":1,"fitter":2},"unbroken":true},{"id":"glue","name":"Glue","time":1,"quantity":1,"after":["lift"],"needs":{"fitter":1,"inside":1},"wait":3},{"id":"cover","name":"Cover","time":4,"quantity":1,"after":["glue"],"needs":{"fitter":2}}],"checks":[{"id":"seal","name":"Seal","time":0.5,"after":["glue"],"before":["cover"]}]}},"orders":[{"id":"WO-1","product":"frame","weight":1,"bays":["A"],"done":{"lift":"2026-12-30T12:00:00+01:00"},"running":{"glue":0.5}},{"id":"WO-2","product":"frame","due":"2027-01-04T14:00:00+01:00","weight":2,"metadata":{"customer":"S\u00fcd"}},{"id":"WO-3","product":"frame","release":"2027-01-04T08:00:00+01:00","weight":1,"material":{"cover":"2027-01-06T10:00:00+01:00"}}]}');
CREATE TABLE tallies (
	status TEXT NOT NULL, 
	outcome TEXT NOT NULL, 
	up_to_seconds DOUBLE NOT NULL, 
	plans BIGINT NOT NULL, 
	seconds DOUBLE NOT NULL, 
	CONSTRAINT pk_tallies PRIMARY KEY (status, outcome, up_to_seconds)
);
INSERT INTO "tallies" VALUES('cancelled','cancelled',0.1,1,0.0);
INSERT INTO "tallies" VALUES('failed','infeasible',1.0,1,0.710538);
INSERT INTO "tallies" VALUES('succeeded','feasible',0.1,3,2.16623999999999983234e-01);
CREATE TABLE timetables (
	schedule_id CHAR(32) NOT NULL, 
	summary TEXT NOT NULL, 
	tasks TEXT NOT NULL, 
	CONSTRAINT pk_timetables PRIMARY KEY (schedule_id), 
	CONSTRAINT fk_timetables_schedule_id FOREIGN KEY(schedule_id) REFERENCES schedules (id) ON DELETE CASCADE
);
INSERT INTO "timetables" VALUES('dea483e8ce714101b50e21beae2a54f7','{"outcome":"optimal","seed":7,"seconds":0.014,"warnings":[],"objectives":{"tardiness":85.0,"makespan":172.5,"flow_time":440.0,"drift":0.0},"orders":[{"id":"WO-1","bay":"A","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","late_hours":0.0},{"id":"WO-2","bay":"B","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","late_hours":42.5},{"id":"WO-3","bay":"B","starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","late_hours":0.0}],"resources":[{"id":"crane","utilisation":0.216216},{"id":"fitter","utilisation":0.560976},{"id":"inside","utilisation":0.067568}]}','[{"order":"WO-1","id":"lift","kind":"assembly","name":"Lift","station":null,"done":true,"starts_at":null,"ends_at":null,"waited_for":null},{"order":"WO-1","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-04T06:30:00+01:00","waited_for":null},{"order":"WO-1","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-04T09:30:00+01:00","ends_at":"2027-01-04T10:00:00+01:00","waited_for":{"kind":"predecessor","id":"glue"}},{"order":"WO-1","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-06T10:30:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","waited_for":{"kind":"resource","id":"fitter"}},{"order":"WO-2","id":"lift","kind":"assembly","name":"Lift","station":null,"done":false,"starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-04T08:00:00+01:00","waited_for":null},{"order":"WO-2","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-04T08:00:00+01:00","ends_at":"2027-01-04T09:00:00+01:00","waited_for":{"kind":"predecessor","id":"lift"}},{"order":"WO-2","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-04T12:00:00+01:00","ends_at":"2027-01-04T12:30:00+01:00","waited_for":{"kind":"predecessor","id":"glue"}},{"order":"WO-2","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-04T12:30:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","waited_for":{"kind":"predecessor","id":"seal"}},{"order":"WO-3","id":"lift","kind":"assembly","name":"Lift","station":null,"done":false,"starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-06T10:30:00+01:00","waited_for":{"kind":"bay","id":"B"}},{"order":"WO-3","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-06T10:30:00+01:00","ends_at":"2027-01-06T11:30:00+01:00","waited_for":{"kind":"predecessor","id":"lift"}},{"order":"WO-3","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-11T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","waited_for":{"kind":"calendar","id":null}},{"order":"WO-3","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-11T06:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","waited_for":{"kind":"predecessor","id":"seal"}}]');
INSERT INTO "timetables" VALUES('b9e16cf042904bfba4690eb2b5c0c389','{"outcome":"feasible","seed":7,"seconds":0.026,"warnings":[],"objectives":{"tardiness":85.0,"makespan":173.25,"flow_time":613.25,"drift":0.0},"orders":[{"id":"WO-1","bay":"A","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","late_hours":0.0},{"id":"WO-2","bay":"B","starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","late_hours":42.5},{"id":"WO-3","bay":"B","starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","late_hours":0.0},{"id":"WO-4","bay":"A","starts_at":"2027-01-11T06:30:00+01:00","ends_at":"2027-01-11T11:15:00+01:00","late_hours":0.0}],"resources":[{"id":"crane","utilisation":0.207792},{"id":"fitter","utilisation":0.541176},{"id":"inside","utilisation":0.05988}]}','[{"order":"WO-1","id":"lift","kind":"assembly","name":"Lift","station":null,"done":true,"starts_at":null,"ends_at":null,"waited_for":null},{"order":"WO-1","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-04T06:30:00+01:00","waited_for":null},{"order":"WO-1","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-04T09:30:00+01:00","ends_at":"2027-01-04T10:00:00+01:00","waited_for":{"kind":"predecessor","id":"glue"}},{"order":"WO-1","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-06T10:30:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","waited_for":{"kind":"resource","id":"fitter"}},{"order":"WO-2","id":"lift","kind":"assembly","name":"Lift","station":null,"done":false,"starts_at":"2027-01-04T06:00:00+01:00","ends_at":"2027-01-04T08:00:00+01:00","waited_for":null},{"order":"WO-2","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-04T08:00:00+01:00","ends_at":"2027-01-04T09:00:00+01:00","waited_for":{"kind":"predecessor","id":"lift"}},{"order":"WO-2","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-04T12:00:00+01:00","ends_at":"2027-01-04T12:30:00+01:00","waited_for":{"kind":"predecessor","id":"glue"}},{"order":"WO-2","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-04T12:30:00+01:00","ends_at":"2027-01-06T08:30:00+01:00","waited_for":{"kind":"predecessor","id":"seal"}},{"order":"WO-3","id":"lift","kind":"assembly","name":"Lift","station":null,"done":false,"starts_at":"2027-01-06T08:30:00+01:00","ends_at":"2027-01-06T10:30:00+01:00","waited_for":{"kind":"bay","id":"B"}},{"order":"WO-3","id":"glue","kind":"assembly","name":"Glue","station":null,"done":false,"starts_at":"2027-01-06T10:30:00+01:00","ends_at":"2027-01-06T11:30:00+01:00","waited_for":{"kind":"predecessor","id":"lift"}},{"order":"WO-3","id":"seal","kind":"check","name":"Seal","station":null,"done":false,"starts_at":"2027-01-11T06:00:00+01:00","ends_at":"2027-01-11T06:30:00+01:00","waited_for":{"kind":"calendar","id":null}},{"order":"WO-3","id":"cover","kind":"assembly","name":"Cover","station":null,"done":false,"starts_at":"2027-01-11T06:30:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","waited_for":{"kind":"predecessor","id":"seal"}},{"order":"WO-4","id":"1","kind":"assembly","name":"Housing","station":"A","done":false,"starts_at":"2027-01-11T06:30:00+01:00","ends_at":"2027-01-11T08:30:00+01:00","waited_for":{"kind":"bay","id":"A"}},{"order":"WO-4","id":"play","kind":"check","name":"Shaft play","station":null,"done":false,"starts_at":"2027-01-11T08:30:00+01:00","ends_at":"2027-01-11T09:00:00+01:00","waited_for":{"kind":"predecessor","id":"1"}},{"order":"WO-4","id":"3","kind":"assembly","name":"Right shaft","station":"B","done":false,"starts_at":"2027-01-11T09:00:00+01:00","ends_at":"2027-01-11T10:00:00+01:00","waited_for":{"kind":"predecessor","id":"play"}},{"order":"WO-4","id":"2","kind":"assembly","name":"Left shaft","station":"B","done":false,"starts_at":"2027-01-11T09:00:00+01:00","ends_at":"2027-01-11T10:30:00+01:00","waited_for":{"kind":"predecessor","id":"play"}},{"order":"WO-4","id":"4","kind":"assembly","name":"Cover","station":"B","done":false,"starts_at":"2027-01-11T10:30:00+01:00","ends_at":"2027-01-11T11:15:00+01:00","waited_for":{"kind":"predecessor","id":"2"}}]');
CREATE TABLE workers (
	id CHAR(32) NOT NULL, 
	ready BOOLEAN NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_workers PRIMARY KEY (id)
);
CREATE INDEX ix_models_created_at ON models (created_at, id);
CREATE INDEX ix_plans_algorithm ON plans (algorithm, created_at, id);
CREATE INDEX ix_plans_created_at ON plans (created_at, id);
CREATE INDEX ix_plans_model_id ON plans (model_id, created_at, id);
CREATE INDEX ix_plans_model_id_algorithm ON plans (model_id, algorithm, created_at, id);
CREATE INDEX ix_plans_model_id_status ON plans (model_id, status, created_at, id);
CREATE INDEX ix_plans_model_id_status_algorithm ON plans (model_id, status, algorithm, created_at, id);
CREATE INDEX ix_plans_reference ON plans (reference, created_at, id);
CREATE INDEX ix_plans_status ON plans (status, created_at, id);
CREATE INDEX ix_plans_status_algorithm ON plans (status, algorithm, created_at, id);
CREATE INDEX ix_deliveries_next_attempt_at ON deliveries (next_attempt_at);
CREATE INDEX ix_schedules_created_at ON schedules (created_at, id);
CREATE INDEX ix_schedules_reference ON schedules (reference, created_at, id);
CREATE INDEX ix_schedules_status ON schedules (status, created_at, id);
CREATE INDEX ix_schedule_deliveries_next_attempt_at ON schedule_deliveries (next_attempt_at);
CREATE INDEX ix_choices_plan_id ON choices (plan_id);
CREATE INDEX ix_choice_deliveries_choice_id ON choice_deliveries (choice_id);
CREATE INDEX ix_choice_deliveries_next_attempt_at ON choice_deliveries (next_attempt_at);
CREATE INDEX ix_metadata_entries_digest ON metadata_entries (digest, created_at, id);
CREATE INDEX ix_plans_current ON plans (current, created_at, id);
CREATE INDEX ix_plans_created_by ON plans (created_by, created_at, id);
CREATE INDEX ix_plans_finished_at ON plans (finished_at, created_at, id);
CREATE INDEX ix_plans_selected ON plans (created_at, id) WHERE selected IS NOT NULL;
CREATE INDEX ix_plans_selected_current ON plans (current, created_at, id) WHERE selected IS NOT NULL;
CREATE INDEX ix_plans_unselected ON plans (created_at, id) WHERE selected IS NULL;
COMMIT;
