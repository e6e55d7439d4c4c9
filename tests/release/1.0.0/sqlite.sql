BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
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
INSERT INTO "api_keys" VALUES(1,'mes','admin','334b402ed6e0403d779dbe5041f9add9c194b76b6d990e24549bbcdf4c8cc628','whsec_YSBzZWNyZXQgZm9yIHRlc3RzIG9ubHkh',0,'2026-12-20 06:30:00.268751',NULL);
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
INSERT INTO "deliveries" VALUES('d3fad0d9d7f24c089e317b1a114f0943','pending',0,'2026-12-20 06:30:01.983861',NULL,NULL,'{"type":"plan.succeeded","timestamp":"2026-12-20T06:30:01.983861+00:00","data":{"id":"d3fad0d9-d7f2-4c08-9e31-7b1a114f0943","model_id":"5700008c-a3aa-4c4a-ba4f-5153cd938db8","model_version":1,"reference":"succeeded","metadata":{},"status":"succeeded","request":{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"},"progress":{"fraction":1.0,"evaluations":3001,"solutions":2},"attempts":1,"stop_requested":false,"product_version":"1.0.0","created_by":"mes","created_at":"2026-12-20T06:30:00.360341+00:00","started_at":"2026-12-20T06:30:01.845218+00:00","finished_at":"2026-12-20T06:30:01.983861+00:00","result":{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.029,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]},"selected":null,"error":null,"callback_url":"http://127.0.0.1:9/hook"}}');
CREATE TABLE fronts (
	plan_id CHAR(32) NOT NULL, 
	summary TEXT NOT NULL, 
	history TEXT NOT NULL, 
	solutions TEXT NOT NULL, 
	CONSTRAINT pk_fronts PRIMARY KEY (plan_id), 
	CONSTRAINT fk_fronts_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id) ON DELETE CASCADE
);
INSERT INTO "fronts" VALUES('5fc178d469344abcb2c71a32328de5ae','{"outcome":"infeasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.144,"evaluations":0,"recommended":null,"front_size":0,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[{"rule":"capability","components":["4"],"stations":["B"],"message":"Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}]}','[]','[]');
INSERT INTO "fronts" VALUES('d3fad0d9d7f24c089e317b1a114f0943','{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.029,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}','[{"seconds":0.0072,"iteration":0,"evaluations":1,"best":{"cycle_time":4.5,"path_distance":3.0}},{"seconds":0.0173,"iteration":0,"evaluations":751,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.0212,"iteration":1,"evaluations":1501,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.0215,"iteration":2,"evaluations":2251,"best":{"cycle_time":3.0,"path_distance":3.0}},{"seconds":0.0233,"iteration":3,"evaluations":3001,"best":{"cycle_time":3.0,"path_distance":3.0}}]','[{"number":1,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":4.2,"cycle_time":3.0,"changeover":0.5,"station_moves":3.0},"sequence":["1","2","3","4"],"stations":["A","B","A","B"]},{"number":2,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":3.0,"cycle_time":4.5,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","A","A","B"]}]');
INSERT INTO "fronts" VALUES('f231f28ff4894ab091aaf641dd19593d','{"outcome":"feasible","algorithm":"nsga2","objectives":["path_distance","cycle_time"],"seed":7,"seconds":0.015,"evaluations":40,"recommended":1,"front_size":1,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}','[{"seconds":0.0099,"iteration":0,"evaluations":10,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.0137,"iteration":1,"evaluations":20,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.014,"iteration":2,"evaluations":30,"best":{"path_distance":6.6,"cycle_time":3.25}},{"seconds":0.0143,"iteration":3,"evaluations":40,"best":{"path_distance":6.6,"cycle_time":3.25}}]','[{"number":1,"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.6,"cycle_time":3.25,"changeover":0.5,"station_moves":1.0},"sequence":["1","2","3","4"],"stations":["A","B","B","B"]}]');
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
INSERT INTO "model_versions" VALUES('1c3b7db0f0ad45a18fd66d67ac297c66',1,NULL,1,1,1,'mes','2026-12-20 06:30:00.292841','["The model has no times, no weights and no station distances, so every valid plan scores the same: the order shown is arbitrary, not a best one."]','[]','{"format":"hubasp/1","time_unit":"h","station_order":"precedence","stations":[{"id":"1","distance":0}],"components":[{"id":"1","time":0,"quantity":1,"after":[]}]}');
INSERT INTO "model_versions" VALUES('5700008ca3aa4c4aba4f5153cd938db8',1,'Gearbox 齿轮箱',4,2,1,'mes','2026-12-20 06:30:00.336464','["The current plan breaks the capability rule: Cover is at Station A, but can only use Bay.","The current plan breaks the station_order rule: Cover follows Left shaft, but its Station A comes before Bay.","The current plan breaks the station_order rule: Cover follows Right shaft, but its Station A comes before Bay."]','[]','{"format":"hubasp/1","name":"Gearbox \u9f7f\u8f6e\u7bb1","notes":"Small, with every section of the format.","metadata":{"drawing":"G-7"},"time_unit":"h","objectives":["cycle_time","path_distance"],"station_order":"precedence","stations":[{"id":"A","distance":1,"capacity":3},{"id":"B","name":"Bay","distance":4}],"components":[{"id":"1","name":"Housing","part_number":"H-1","time":2,"quantity":1,"after":[],"tool":"crane","mass_kg":900},{"id":"2","name":"Left shaft","time":1.5,"quantity":1,"after":["1"],"direction":"+X","mass_kg":80},{"id":"3","name":"Right shaft","time":1,"quantity":2,"after":["1"],"mass_kg":80},{"id":"4","name":"Cover","time":0.75,"quantity":1,"after":["2","3"],"stations":["B"],"mass_kg":40}],"connections":[["1","2"],["1","3"],["1","4"]],"parallel_groups":[{"components":["2","3"],"crews":2,"same_station":false}],"changeover":{"tool":2,"direction":1,"pairs":[{"from":"1","to":"2","cost":0.5}]},"checks":[{"id":"play","name":"Shaft play","time":0.5,"after":["1"]}],"quality":{"raw_material_cost":0,"key_share":0.8,"processes":[{"id":"P1","component":"2","cost":20,"characteristics":[{"target":10,"tolerance":1,"measurements":[10.2,9.9]}]}]},"calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"current_plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","A"]}}');
INSERT INTO "model_versions" VALUES('5700008ca3aa4c4aba4f5153cd938db8',2,'Gearbox, revised',4,2,1,'mes','2026-12-20 06:30:00.422507','["The current plan breaks the capability rule: Cover is at Station A, but can only use Bay.","The current plan breaks the station_order rule: Cover follows Left shaft, but its Station A comes before Bay.","The current plan breaks the station_order rule: Cover follows Right shaft, but its Station A comes before Bay."]','[]','{"format":"hubasp/1","name":"Gearbox, revised","notes":"Small, with every section of the format.","metadata":{"drawing":"G-7"},"time_unit":"h","objectives":["cycle_time","path_distance"],"station_order":"precedence","stations":[{"id":"A","distance":1,"capacity":3},{"id":"B","name":"Bay","distance":4}],"components":[{"id":"1","name":"Housing","part_number":"H-1","time":2,"quantity":1,"after":[],"tool":"crane","mass_kg":900},{"id":"2","name":"Left shaft","time":1.5,"quantity":1,"after":["1"],"direction":"+X","mass_kg":80},{"id":"3","name":"Right shaft","time":1,"quantity":2,"after":["1"],"mass_kg":80},{"id":"4","name":"Cover","time":0.75,"quantity":1,"after":["2","3"],"stations":["B"],"mass_kg":40}],"connections":[["1","2"],["1","3"],["1","4"]],"parallel_groups":[{"components":["2","3"],"crews":2,"same_station":false}],"changeover":{"tool":2,"direction":1,"pairs":[{"from":"1","to":"2","cost":0.5}]},"checks":[{"id":"play","name":"Shaft play","time":0.5,"after":["1"]}],"quality":{"raw_material_cost":0,"key_share":0.8,"processes":[{"id":"P1","component":"2","cost":20,"characteristics":[{"target":10,"tolerance":1,"measurements":[10.2,9.9]}]}]},"calendar":{"timezone":"Europe/Berlin","shifts":[{"days":["mon","tue"],"start":"06:00","end":"14:00"}],"holidays":["2027-01-05"]},"current_plan":{"sequence":["1","2","3","4"],"stations":["A","B","B","A"]}}');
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
INSERT INTO "models" VALUES('1c3b7db0f0ad45a18fd66d67ac297c66',1,'2026-12-20 06:30:00.309293',1,'mes','2026-12-20 06:30:00.292841','bare model','b278fb8c8dff37f00cda587506e36838643135da5b850a400f6554a7a6bab43d');
INSERT INTO "models" VALUES('5700008ca3aa4c4aba4f5153cd938db8',2,NULL,1,'mes','2026-12-20 06:30:00.336464','model','287144df13cfc11f401b150ca3d49258a3d57d7f306abdaecda665ef93bb92a5');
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
	error TEXT, 
	CONSTRAINT pk_plans PRIMARY KEY (id), 
	CONSTRAINT fk_plans_key_id FOREIGN KEY(key_id) REFERENCES api_keys (id), 
	CONSTRAINT fk_plans_model_id FOREIGN KEY(model_id, model_version) REFERENCES model_versions (model_id, version), 
	CONSTRAINT uq_plans_idempotency_key UNIQUE (idempotency_key, key_id)
);
INSERT INTO "plans" VALUES('d3fad0d9d7f24c089e317b1a114f0943','5700008ca3aa4c4aba4f5153cd938db8',1,'succeeded','succeeded','auto','hubasp.long',1,NULL,NULL,0,1,'mes','2026-12-20 06:30:00.360341','succeeded','c3c3e636851b7af96089ba0880884ca0759b96d778687db4606d2c322f3ec74c','2026-12-20 06:30:01.845218','2026-12-20 06:30:01.983861','1.0.0','http://127.0.0.1:9/hook','{}','{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"}','{"fraction":1.0,"evaluations":3001,"solutions":2}','{"outcome":"feasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.029,"evaluations":3001,"recommended":1,"front_size":2,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}','{"number":2,"note":"Less hauling","selected_by":"mes","selected_at":"2026-12-20T06:30:02.153302+00:00"}',NULL);
INSERT INTO "plans" VALUES('f231f28ff4894ab091aaf641dd19593d','5700008ca3aa4c4aba4f5153cd938db8',2,'replanned','succeeded','nsga2','hubasp.long',1,NULL,NULL,0,1,'mes','2026-12-20 06:30:00.443531','replanned','0b31810e6632ca31713d872c39d53038e674568617dfca93e7dc534af7997e2d','2026-12-20 06:30:01.994002','2026-12-20 06:30:02.132172','1.0.0',NULL,'{"line":[1,null]}','{"algorithm":"nsga2","objectives":["path_distance","cycle_time"],"priorities":{"cycle_time":2},"time_limit":60,"iterations":3,"seed":7,"max_solutions":2,"parameters":{"population":10,"crossover":0.8,"mutation":0.1,"constraints":"repair"},"completed":{"sequence":["1"],"stations":["A"],"checks":["play"]},"pinned":{"3":"B"},"closed_stations":["A"],"start":"2027-01-04T11:00:00+01:00"}','{"fraction":1.0,"evaluations":40,"solutions":1}','{"outcome":"feasible","algorithm":"nsga2","objectives":["path_distance","cycle_time"],"seed":7,"seconds":0.015,"evaluations":40,"recommended":1,"front_size":1,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[]}',NULL,NULL);
INSERT INTO "plans" VALUES('5fc178d469344abcb2c71a32328de5ae','5700008ca3aa4c4aba4f5153cd938db8',2,'failed','failed','auto','hubasp.short',1,NULL,NULL,0,1,'mes','2026-12-20 06:30:00.462160','failed','13f9274818d01e57001882d084b1e4c480f2dc74f7d742eaf7b353d2dbfd2fc9','2026-12-20 06:30:00.505901','2026-12-20 06:30:01.837692','1.0.0',NULL,'{}','{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":10,"seed":7,"max_solutions":100,"closed_stations":["B"],"start":"2027-01-04T11:00:00+01:00"}','{"fraction":1.0,"evaluations":0,"solutions":0}','{"outcome":"infeasible","algorithm":"auto","objectives":["cycle_time","path_distance"],"seed":7,"seconds":0.144,"evaluations":0,"recommended":null,"front_size":0,"warnings":[],"current_plan":{"objectives":{"assembly_time":4.25,"assemblability":7.7,"path_distance":6.0,"cycle_time":2.75,"changeover":0.5,"station_moves":2.0},"violations":[{"rule":"capability","components":["4"],"stations":["A"],"message":"Cover is at Station A, but can only use Bay"},{"rule":"station_order","components":["2","4"],"stations":["B","A"],"message":"Cover follows Left shaft, but its Station A comes before Bay"},{"rule":"station_order","components":["3","4"],"stations":["B","A"],"message":"Cover follows Right shaft, but its Station A comes before Bay"}]},"conflicts":[{"rule":"capability","components":["4"],"stations":["B"],"message":"Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}]}',NULL,'{"code":"infeasible","message":"No plan can keep every rule; this is proven. Cover can only use Bay; Bay is closed. To lift this, let Cover use another station, or reopen Bay."}');
INSERT INTO "plans" VALUES('43022381b87e4c37b17808f0bbe0e48b','5700008ca3aa4c4aba4f5153cd938db8',2,'cancelled','cancelled','moda','hubasp.long',0,NULL,NULL,0,1,'mes','2026-12-20 06:30:00.477382','cancelled','5ac91e86bfe36a985d1806592651f89647be0ad11211d79eae62877a4885c358',NULL,'2026-12-20 06:30:00.492980','1.0.0',NULL,'{}','{"algorithm":"moda","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":100,"seed":7,"max_solutions":100,"parameters":{"population":300,"constraints":"repair"},"start":"2027-01-04T11:00:00+01:00"}','{"fraction":0.0,"evaluations":0,"solutions":0}',NULL,NULL,NULL);
INSERT INTO "plans" VALUES('d0fc46f53a7c4175a93a3cb56c448c47','5700008ca3aa4c4aba4f5153cd938db8',1,'queued','queued','auto','hubasp.long',0,NULL,NULL,0,1,'mes','2026-12-20 06:30:02.174232','queued','4d70b7726129392b8487e04e9eb7a881618049be2e6056a0ea9430d42e80059f',NULL,NULL,'1.0.0',NULL,'{}','{"algorithm":"auto","objectives":["cycle_time","path_distance"],"time_limit":3600,"iterations":3,"seed":7,"max_solutions":100,"start":"2027-01-04T11:00:00+01:00"}','{"fraction":0.0,"evaluations":0,"solutions":0}',NULL,NULL,NULL);
CREATE TABLE secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_secrets PRIMARY KEY (name)
);
CREATE TABLE tallies (
	status TEXT NOT NULL, 
	outcome TEXT NOT NULL, 
	up_to_seconds DOUBLE NOT NULL, 
	plans BIGINT NOT NULL, 
	seconds DOUBLE NOT NULL, 
	CONSTRAINT pk_tallies PRIMARY KEY (status, outcome, up_to_seconds)
);
INSERT INTO "tallies" VALUES('cancelled','cancelled',0.1,1,0.0);
INSERT INTO "tallies" VALUES('failed','infeasible',2.5,1,1.331791);
INSERT INTO "tallies" VALUES('succeeded','feasible',0.25,2,0.276813);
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
COMMIT;
