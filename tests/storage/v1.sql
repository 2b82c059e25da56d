BEGIN TRANSACTION;
CREATE TABLE "auth_group" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(150) NOT NULL UNIQUE);
CREATE TABLE "auth_group_permissions" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "group_id" integer NOT NULL REFERENCES "auth_group" ("id") DEFERRABLE INITIALLY DEFERRED, "permission_id" integer NOT NULL REFERENCES "auth_permission" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "auth_permission" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "content_type_id" integer NOT NULL REFERENCES "django_content_type" ("id") DEFERRABLE INITIALLY DEFERRED, "codename" varchar(100) NOT NULL, "name" varchar(255) NOT NULL);
INSERT INTO "auth_permission" VALUES(1,1,'add_usage','Can add usage');
INSERT INTO "auth_permission" VALUES(2,1,'change_usage','Can change usage');
INSERT INTO "auth_permission" VALUES(3,1,'delete_usage','Can delete usage');
INSERT INTO "auth_permission" VALUES(4,1,'view_usage','Can view usage');
INSERT INTO "auth_permission" VALUES(5,2,'add_revision','Can add revision');
INSERT INTO "auth_permission" VALUES(6,2,'change_revision','Can change revision');
INSERT INTO "auth_permission" VALUES(7,2,'delete_revision','Can delete revision');
INSERT INTO "auth_permission" VALUES(8,2,'view_revision','Can view revision');
INSERT INTO "auth_permission" VALUES(9,3,'add_storedprofile','Can add profile');
INSERT INTO "auth_permission" VALUES(10,3,'change_storedprofile','Can change profile');
INSERT INTO "auth_permission" VALUES(11,3,'delete_storedprofile','Can delete profile');
INSERT INTO "auth_permission" VALUES(12,3,'view_storedprofile','Can view profile');
INSERT INTO "auth_permission" VALUES(13,4,'add_grant','Can add grant');
INSERT INTO "auth_permission" VALUES(14,4,'change_grant','Can change grant');
INSERT INTO "auth_permission" VALUES(15,4,'delete_grant','Can delete grant');
INSERT INTO "auth_permission" VALUES(16,4,'view_grant','Can view grant');
INSERT INTO "auth_permission" VALUES(17,5,'add_example','Can add example');
INSERT INTO "auth_permission" VALUES(18,5,'change_example','Can change example');
INSERT INTO "auth_permission" VALUES(19,5,'delete_example','Can delete example');
INSERT INTO "auth_permission" VALUES(20,5,'view_example','Can view example');
INSERT INTO "auth_permission" VALUES(21,6,'add_poll','Can add poll');
INSERT INTO "auth_permission" VALUES(22,6,'change_poll','Can change poll');
INSERT INTO "auth_permission" VALUES(23,6,'delete_poll','Can delete poll');
INSERT INTO "auth_permission" VALUES(24,6,'view_poll','Can view poll');
INSERT INTO "auth_permission" VALUES(25,7,'add_ballot','Can add ballot');
INSERT INTO "auth_permission" VALUES(26,7,'change_ballot','Can change ballot');
INSERT INTO "auth_permission" VALUES(27,7,'delete_ballot','Can delete ballot');
INSERT INTO "auth_permission" VALUES(28,7,'view_ballot','Can view ballot');
INSERT INTO "auth_permission" VALUES(29,8,'add_logentry','Can add log entry');
INSERT INTO "auth_permission" VALUES(30,8,'change_logentry','Can change log entry');
INSERT INTO "auth_permission" VALUES(31,8,'delete_logentry','Can delete log entry');
INSERT INTO "auth_permission" VALUES(32,8,'view_logentry','Can view log entry');
INSERT INTO "auth_permission" VALUES(33,9,'add_permission','Can add permission');
INSERT INTO "auth_permission" VALUES(34,9,'change_permission','Can change permission');
INSERT INTO "auth_permission" VALUES(35,9,'delete_permission','Can delete permission');
INSERT INTO "auth_permission" VALUES(36,9,'view_permission','Can view permission');
INSERT INTO "auth_permission" VALUES(37,10,'add_group','Can add group');
INSERT INTO "auth_permission" VALUES(38,10,'change_group','Can change group');
INSERT INTO "auth_permission" VALUES(39,10,'delete_group','Can delete group');
INSERT INTO "auth_permission" VALUES(40,10,'view_group','Can view group');
INSERT INTO "auth_permission" VALUES(41,11,'add_user','Can add user');
INSERT INTO "auth_permission" VALUES(42,11,'change_user','Can change user');
INSERT INTO "auth_permission" VALUES(43,11,'delete_user','Can delete user');
INSERT INTO "auth_permission" VALUES(44,11,'view_user','Can view user');
INSERT INTO "auth_permission" VALUES(45,12,'add_contenttype','Can add content type');
INSERT INTO "auth_permission" VALUES(46,12,'change_contenttype','Can change content type');
INSERT INTO "auth_permission" VALUES(47,12,'delete_contenttype','Can delete content type');
INSERT INTO "auth_permission" VALUES(48,12,'view_contenttype','Can view content type');
INSERT INTO "auth_permission" VALUES(49,13,'add_session','Can add session');
INSERT INTO "auth_permission" VALUES(50,13,'change_session','Can change session');
INSERT INTO "auth_permission" VALUES(51,13,'delete_session','Can delete session');
INSERT INTO "auth_permission" VALUES(52,13,'view_session','Can view session');
CREATE TABLE "auth_user" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "password" varchar(128) NOT NULL, "last_login" datetime NULL, "is_superuser" bool NOT NULL, "username" varchar(150) NOT NULL UNIQUE, "last_name" varchar(150) NOT NULL, "email" varchar(254) NOT NULL, "is_staff" bool NOT NULL, "is_active" bool NOT NULL, "date_joined" datetime NOT NULL, "first_name" varchar(150) NOT NULL);
CREATE TABLE "auth_user_groups" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "user_id" integer NOT NULL REFERENCES "auth_user" ("id") DEFERRABLE INITIALLY DEFERRED, "group_id" integer NOT NULL REFERENCES "auth_group" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "auth_user_user_permissions" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "user_id" integer NOT NULL REFERENCES "auth_user" ("id") DEFERRABLE INITIALLY DEFERRED, "permission_id" integer NOT NULL REFERENCES "auth_permission" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "clccalc_usage" ("key" varchar(64) NOT NULL PRIMARY KEY, "count" integer unsigned NOT NULL CHECK ("count" >= 0), "expires" datetime NOT NULL);
CREATE TABLE "django_admin_log" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "object_id" text NULL, "object_repr" varchar(200) NOT NULL, "action_flag" smallint unsigned NOT NULL CHECK ("action_flag" >= 0), "change_message" text NOT NULL, "content_type_id" integer NULL REFERENCES "django_content_type" ("id") DEFERRABLE INITIALLY DEFERRED, "user_id" integer NOT NULL REFERENCES "auth_user" ("id") DEFERRABLE INITIALLY DEFERRED, "action_time" datetime NOT NULL);
CREATE TABLE "django_content_type" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "app_label" varchar(100) NOT NULL, "model" varchar(100) NOT NULL);
INSERT INTO "django_content_type" VALUES(1,'clccalc','usage');
INSERT INTO "django_content_type" VALUES(2,'profiles','revision');
INSERT INTO "django_content_type" VALUES(3,'profiles','storedprofile');
INSERT INTO "django_content_type" VALUES(4,'profiles','grant');
INSERT INTO "django_content_type" VALUES(5,'profiles','example');
INSERT INTO "django_content_type" VALUES(6,'polls','poll');
INSERT INTO "django_content_type" VALUES(7,'polls','ballot');
INSERT INTO "django_content_type" VALUES(8,'admin','logentry');
INSERT INTO "django_content_type" VALUES(9,'auth','permission');
INSERT INTO "django_content_type" VALUES(10,'auth','group');
INSERT INTO "django_content_type" VALUES(11,'auth','user');
INSERT INTO "django_content_type" VALUES(12,'contenttypes','contenttype');
INSERT INTO "django_content_type" VALUES(13,'sessions','session');
CREATE TABLE "django_migrations" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "app" varchar(255) NOT NULL, "name" varchar(255) NOT NULL, "applied" datetime NOT NULL);
INSERT INTO "django_migrations" VALUES(1,'contenttypes','0001_initial','2026-12-20 08:07:44.028379');
INSERT INTO "django_migrations" VALUES(2,'auth','0001_initial','2026-12-20 08:07:44.060007');
INSERT INTO "django_migrations" VALUES(3,'admin','0001_initial','2026-12-20 08:07:44.074442');
INSERT INTO "django_migrations" VALUES(4,'admin','0002_logentry_remove_auto_add','2026-12-20 08:07:44.091886');
INSERT INTO "django_migrations" VALUES(5,'admin','0003_logentry_add_action_flag_choices','2026-12-20 08:07:44.103825');
INSERT INTO "django_migrations" VALUES(6,'contenttypes','0002_remove_content_type_name','2026-12-20 08:07:44.139294');
INSERT INTO "django_migrations" VALUES(7,'auth','0002_alter_permission_name_max_length','2026-12-20 08:07:44.156526');
INSERT INTO "django_migrations" VALUES(8,'auth','0003_alter_user_email_max_length','2026-12-20 08:07:44.173215');
INSERT INTO "django_migrations" VALUES(9,'auth','0004_alter_user_username_opts','2026-12-20 08:07:44.190144');
INSERT INTO "django_migrations" VALUES(10,'auth','0005_alter_user_last_login_null','2026-12-20 08:07:44.207875');
INSERT INTO "django_migrations" VALUES(11,'auth','0006_require_contenttypes_0002','2026-12-20 08:07:44.210079');
INSERT INTO "django_migrations" VALUES(12,'auth','0007_alter_validators_add_error_messages','2026-12-20 08:07:44.222422');
INSERT INTO "django_migrations" VALUES(13,'auth','0008_alter_user_username_max_length','2026-12-20 08:07:44.241768');
INSERT INTO "django_migrations" VALUES(14,'auth','0009_alter_user_last_name_max_length','2026-12-20 08:07:44.259351');
INSERT INTO "django_migrations" VALUES(15,'auth','0010_alter_group_name_max_length','2026-12-20 08:07:44.276761');
INSERT INTO "django_migrations" VALUES(16,'auth','0011_update_proxy_permissions','2026-12-20 08:07:44.289800');
INSERT INTO "django_migrations" VALUES(17,'auth','0012_alter_user_first_name_max_length','2026-12-20 08:07:44.307213');
INSERT INTO "django_migrations" VALUES(18,'clccalc','0001_initial','2026-12-20 08:07:44.313669');
INSERT INTO "django_migrations" VALUES(19,'polls','0001_initial','2026-12-20 08:07:44.325859');
INSERT INTO "django_migrations" VALUES(20,'profiles','0001_initial','2026-12-20 08:07:44.370565');
INSERT INTO "django_migrations" VALUES(21,'sessions','0001_initial','2026-12-20 08:07:44.377496');
CREATE TABLE "django_session" ("session_key" varchar(40) NOT NULL PRIMARY KEY, "session_data" text NOT NULL, "expire_date" datetime NOT NULL);
CREATE TABLE "polls_ballot" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "voter" varchar(64) NOT NULL, "ranks" text NOT NULL CHECK ((JSON_VALID("ranks") OR "ranks" IS NULL)), "poll_id" bigint NOT NULL REFERENCES "polls_poll" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_ballot_a_browser" UNIQUE ("poll_id", "voter"));
INSERT INTO "polls_ballot" VALUES(531095191640674171,'4ad17de2b2733c920654f73248a2022ba605313ba1a810d66f3d6c0eb3195f71','[0, 1, 1]',1);
INSERT INTO "polls_ballot" VALUES(4116890304328059627,'66b1efaa57c9150640593cf5b64177d4f0c88fd5222ce4251210e3e3b3852c63','[2, 1, 0]',1);
CREATE TABLE "polls_poll" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "key_hash" varchar(64) NOT NULL, "slug" varchar(50) NOT NULL UNIQUE, "code" varchar(16) NOT NULL UNIQUE, "title" varchar(200) NOT NULL, "options" text NOT NULL CHECK ((JSON_VALID("options") OR "options" IS NULL)), "ties" bool NOT NULL, "partial" bool NOT NULL, "unlisted" varchar(20) NOT NULL, "revealed" bool NOT NULL, "closed" bool NOT NULL, "ballot_count" integer unsigned NOT NULL CHECK ("ballot_count" >= 0), "version" integer unsigned NOT NULL CHECK ("version" >= 0), "expires" datetime NOT NULL);
INSERT INTO "polls_poll" VALUES(1,'3c1937663d721291f7024bb02de6710d07084b43f6e8e7fb2e78ed80a1e07b19','qwtzu3mzhw3t7wk7','24402256','Drinks','["Tea", "Coffee", "Milk"]',1,1,'below',1,0,2,3,'2136-06-26 08:07:44.976783');
CREATE TABLE "profiles_example" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "topic" varchar(20) NOT NULL, "position" integer unsigned NOT NULL CHECK ("position" >= 0), "lab" varchar(300) NOT NULL, "revision_id" bigint NOT NULL UNIQUE REFERENCES "profiles_revision" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "profiles_example" VALUES(1,'real',1000,'',1);
CREATE TABLE "profiles_grant" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "browser_hash" varchar(64) NOT NULL, "key_hash" varchar(64) NOT NULL, CONSTRAINT "one_grant_a_key" UNIQUE ("browser_hash", "key_hash"));
INSERT INTO "profiles_grant" VALUES(1,'c5d4f968aa367a96556b99ef9a6e20bf0c1236ca1f9b0c4d875f07fb1c78278a','c4cfc0191db0096271b9a38129c8c9ff4c41efa6808e0bf4a0d85a547309c5df');
INSERT INTO "profiles_grant" VALUES(2,'c5d4f968aa367a96556b99ef9a6e20bf0c1236ca1f9b0c4d875f07fb1c78278a','3c1937663d721291f7024bb02de6710d07084b43f6e8e7fb2e78ed80a1e07b19');
CREATE TABLE "profiles_revision" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "number" integer unsigned NOT NULL CHECK ("number" >= 0), "created" datetime NOT NULL, "name" varchar(200) NOT NULL, "description" text NOT NULL, "credit" varchar(500) NOT NULL, "format" varchar(20) NOT NULL, "unlisted" varchar(20) NOT NULL, "digest" varchar(64) NOT NULL, "source" text NOT NULL, "snapshot" BLOB NOT NULL, "profile_id" bigint NOT NULL REFERENCES "profiles_storedprofile" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_revision_a_number" UNIQUE ("profile_id", "number"));
INSERT INTO "profiles_revision" VALUES(1,1,'2026-12-20 08:07:44.835863','First <name>','','','','','f087b94da5279df5c65a00a91237146ac0e0f2d34390abd68dccebe0b02a8646','A > B
2: B > A',X'78011D8E310EC2300C455B464E517966296C6C700DC4900A03968C53354E3B20EE8E7F6429D27BF9FEF297565E8A64A3F3301E06CAB30794A01B5D28C495EEF1AED92316964E90D5548AF3036262CD1BA48B2BC3009E79F92407CD9AC4A02C3A5A310A3D4D2D6C5535706379BDBDFDC6154724AA09F6C7DFBEEF76317DF707D9E22F50',1);
INSERT INTO "profiles_revision" VALUES(2,2,'2026-12-20 08:07:44.880600','Second name','Two
lines','Made up','','tied-last','484c7f36b6597bbec12dc6cfccafb749fa042f397a3c8a92598413525b89a291','# A comment that stays
options: Zoé, "Fish, chips", שלום, D
3: Zoé
1/3: "Fish, chips" > Zoé = D
2.5: שלום > D > "Fish, chips"
1:
',X'7801258ECD0EC2201084B5DE7C0AC2196331B6B19E8D0FE1CF015BB49B203465A907E3BBBB4B4918F69BD94CF8CAC98E11829747A1959061408248749597704B65691B49FE1962AF44DBC3101929A86CC3DAB559ABAC1D672779279D025231F5C8BDDED6EC27EF20A2EDD843B0DDC699881C20A0B3EC323CC3F836C83438039E2D4F55F947DC8BE691977D728EF063E1D5634EF541899D12BA52A2E6CDE4817BEADF7AB9984FB1E0A9A0BBA289DFF9FC01769441D0',1);
INSERT INTO "profiles_revision" VALUES(3,1,'2026-12-20 08:07:44.909106','','','','','','12ec915e3c51cd6da97edef333e9fe3e9605ee054232e415efb9b8ba44f12fa2','ITEMS = 3
SCALE = 20
FORMAT = 0
* 9.5 4
6.5 * 10
8 3 *',X'7801258C410A02310C45F79E2264DD45A782A85711176DAD50888DB4E9CC42BCBBC90821E1BD24FF836BE9A372C32B2C0E90DFA230946E185145B296F1AE7D65D15B5D61F06667A33AA43CCCA442BC99942A54CC183CB9BFA21865CA269A46ECE1962731EDA76D12298ECCFDBFF40E968B83B38EA303A560E6E440CBDBE76CD552C3F7F003641233A5',2);
INSERT INTO "profiles_revision" VALUES(4,1,'2026-12-20 08:07:44.918428','','','','','','3bc6017ebf4cc3c46d585ff1e5a7b87536762f2f85eb42b6d9d23e08955c51a5','100000000000000000000000000001: A > B
100000000000000000000000000000: B > A',X'78017D8E310EC3200C45938E3945E4B90374ECD65EA3EA4054D25A724D144C3244BD7B6D0E004848EFFBC3E3802DAE1913C375F4E711D2220A59E90137D0E00E4F3DB7245AD3142EAEB1BCDD284C9825BEAC3D454ABB858242D1128339ADDF20460B05648B5805D56A3609532D732152DC23BE3F52A7BE2177FAFFE6DCD9DB85D1CCFE37F4DD4977DFFD01AB163FA0',3);
INSERT INTO "profiles_revision" VALUES(5,1,'2026-12-20 08:07:44.967743','','','','','','0653a5f6b2d9ab4c302073d49ee996dcdc72837c044eaa8e0e74f94ff629138c','options: A, B, C
1: A > B
1: C > A
',X'78016550B14E03310CBD32F21556E60A711D6F83EE0CAC05A194F3F5227271393BADAAAAFF8EED132C0CB1F2DE739E9F730D279C3951091DB46B08741405AC68179E8212CF56B6E15DEB89447B550A1B236BC989057B23F698E96CA424C9688C8181E6298A21897BA5952AEAB1B86F29D7A930641C04A8CA1A22838C788191720F85E01867550623618EE52B9543076F75F3D87EBE124D7EEB1F3CDAE2DFC135E47851339B694FD883B287FCBF908DFE58BA77E1254E9ED0ACDDF3BB22FF7D86EDFF4BA8B97D158F88E2BB98E8C8949B8233A6C3B868DAD99A5E4BB254EDED7ED5DC358D9F55F3036E046DF7',4);
CREATE TABLE "profiles_storedprofile" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "key_hash" varchar(64) NOT NULL, "slug" varchar(50) NOT NULL UNIQUE, "latest" integer unsigned NOT NULL CHECK ("latest" >= 0), "created" datetime NOT NULL, "expires" datetime NULL);
INSERT INTO "profiles_storedprofile" VALUES(1,'c4cfc0191db0096271b9a38129c8c9ff4c41efa6808e0bf4a0d85a547309c5df','8f7ys5ppazy5z8a9',2,'2026-12-20 08:07:44.832782',NULL);
INSERT INTO "profiles_storedprofile" VALUES(2,'','3chix8bafyyy94dq',1,'2026-12-20 08:07:44.908314','2136-06-26 08:07:44.907949');
INSERT INTO "profiles_storedprofile" VALUES(3,'','upqr8m7hndvkid5b',1,'2026-12-20 08:07:44.917463','2136-06-26 08:07:44.917105');
INSERT INTO "profiles_storedprofile" VALUES(4,'','urb452v32pt4h8qh',1,'2026-12-20 08:07:44.966600','2136-06-26 08:07:44.966177');
CREATE UNIQUE INDEX "auth_group_permissions_group_id_permission_id_0cd325b0_uniq" ON "auth_group_permissions" ("group_id", "permission_id");
CREATE INDEX "auth_group_permissions_group_id_b120cbf9" ON "auth_group_permissions" ("group_id");
CREATE INDEX "auth_group_permissions_permission_id_84c5c92e" ON "auth_group_permissions" ("permission_id");
CREATE UNIQUE INDEX "auth_user_groups_user_id_group_id_94350c0c_uniq" ON "auth_user_groups" ("user_id", "group_id");
CREATE INDEX "auth_user_groups_user_id_6a12ed8b" ON "auth_user_groups" ("user_id");
CREATE INDEX "auth_user_groups_group_id_97559544" ON "auth_user_groups" ("group_id");
CREATE UNIQUE INDEX "auth_user_user_permissions_user_id_permission_id_14a6b632_uniq" ON "auth_user_user_permissions" ("user_id", "permission_id");
CREATE INDEX "auth_user_user_permissions_user_id_a95ead1b" ON "auth_user_user_permissions" ("user_id");
CREATE INDEX "auth_user_user_permissions_permission_id_1fbb5f2c" ON "auth_user_user_permissions" ("permission_id");
CREATE INDEX "django_admin_log_content_type_id_c4bce8eb" ON "django_admin_log" ("content_type_id");
CREATE INDEX "django_admin_log_user_id_c564eba6" ON "django_admin_log" ("user_id");
CREATE UNIQUE INDEX "django_content_type_app_label_model_76bd3d3b_uniq" ON "django_content_type" ("app_label", "model");
CREATE UNIQUE INDEX "auth_permission_content_type_id_codename_01ab375a_uniq" ON "auth_permission" ("content_type_id", "codename");
CREATE INDEX "auth_permission_content_type_id_2f476e4b" ON "auth_permission" ("content_type_id");
CREATE INDEX "clccalc_usage_expires_52f319dd" ON "clccalc_usage" ("expires");
CREATE INDEX "polls_poll_key_hash_f06df669" ON "polls_poll" ("key_hash");
CREATE INDEX "polls_poll_expires_e21ec422" ON "polls_poll" ("expires");
CREATE INDEX "polls_ballot_poll_id_61cb5a81" ON "polls_ballot" ("poll_id");
CREATE INDEX "profiles_storedprofile_key_hash_f45576ad" ON "profiles_storedprofile" ("key_hash");
CREATE INDEX "profiles_storedprofile_expires_6d28fc9a" ON "profiles_storedprofile" ("expires");
CREATE INDEX "profiles_grant_key_hash_84a41b30" ON "profiles_grant" ("key_hash");
CREATE INDEX "profiles_revision_profile_id_56946f57" ON "profiles_revision" ("profile_id");
CREATE INDEX "django_session_expire_date_a5c62663" ON "django_session" ("expire_date");
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('django_migrations',21);
INSERT INTO "sqlite_sequence" VALUES('django_admin_log',0);
INSERT INTO "sqlite_sequence" VALUES('django_content_type',13);
INSERT INTO "sqlite_sequence" VALUES('auth_permission',52);
INSERT INTO "sqlite_sequence" VALUES('auth_group',0);
INSERT INTO "sqlite_sequence" VALUES('auth_user',0);
INSERT INTO "sqlite_sequence" VALUES('profiles_revision',5);
INSERT INTO "sqlite_sequence" VALUES('profiles_storedprofile',4);
INSERT INTO "sqlite_sequence" VALUES('profiles_grant',2);
INSERT INTO "sqlite_sequence" VALUES('profiles_example',1);
INSERT INTO "sqlite_sequence" VALUES('polls_poll',1);
INSERT INTO "sqlite_sequence" VALUES('polls_ballot',4116890304328059627);
COMMIT;
