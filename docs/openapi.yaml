openapi: 3.0.3
info:
  title: emgweb
  version: '1'
  description: Surface EMG analysis for multi-site studies. Research software, not
    a diagnostic device.
paths:
  /api/v1/account/password/:
    post:
      operationId: account_password_create
      description: Change your password. Your tokens stay valid.
      tags:
      - account
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PasswordRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PasswordRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PasswordRequest'
        required: true
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/audit-events/:
    get:
      operationId: audit_events_list
      description: Who changed, viewed, downloaded or exported what, newest first,
        at the sites that you may audit.
      parameters:
      - in: query
        name: action
        schema:
          type: string
      - in: query
        name: actor
        schema:
          type: string
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: query
        name: created_after
        schema:
          type: string
          format: date-time
      - in: query
        name: created_before
        schema:
          type: string
          format: date-time
      - in: query
        name: kind
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: record_id
        schema:
          type: string
          format: uuid
      - in: query
        name: search
        schema:
          type: string
        description: Words that must all occur, in any field.
      - in: query
        name: site
        schema:
          type: string
          format: uuid
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - in: query
        name: subject
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - audit-events
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAuditEventList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/audit-events/{id}/:
    get:
      operationId: audit_events_retrieve
      description: Who changed, viewed, downloaded or exported what, newest first,
        at the sites that you may audit.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - audit-events
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AuditEvent'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/audit-events/export/:
    get:
      operationId: audit_events_export_retrieve
      description: All events that match the filters, as CSV.
      parameters:
      - in: query
        name: action
        schema:
          type: string
      - in: query
        name: actor
        schema:
          type: string
      - in: query
        name: created_after
        schema:
          type: string
          format: date-time
      - in: query
        name: created_before
        schema:
          type: string
          format: date-time
      - in: query
        name: kind
        schema:
          type: string
      - in: query
        name: record_id
        schema:
          type: string
          format: uuid
      - in: query
        name: search
        schema:
          type: string
        description: Words that must all occur, in any field.
      - in: query
        name: site
        schema:
          type: string
          format: uuid
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - in: query
        name: subject
        schema:
          type: string
          format: uuid
      tags:
      - audit-events
      security:
      - token: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/evaluations/:
    get:
      operationId: evaluations_list
      description: A study's validations of frozen models, and its tests of how well
        the recordings predict a rating.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: query
        name: model
        schema:
          type: string
          format: uuid
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: status
        schema:
          type: string
          enum:
          - done
          - failed
          - needs_input
          - queued
          - running
        description: |-
          * `queued` - Queued
          * `running` - Running
          * `needs_input` - Needs input
          * `done` - Done
          * `failed` - Failed
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - evaluations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEvaluationList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: evaluations_create
      description: Queue one, of `model`, `reference` or `target`. Poll it until it
        is `done` or has `failed`.
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/evaluations/{id}/:
    get:
      operationId: evaluations_retrieve
      description: A study's validations of frozen models, and its tests of how well
        the recordings predict a rating.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - evaluations
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EvaluationDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/evaluations/{id}/entries/:
    get:
      operationId: evaluations_entries_list
      description: What became of each recording, with its visit's rating and prediction.
        For those who see all sites.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - evaluations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEvaluationEntryList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/exports/:
    get:
      operationId: exports_list
      description: Exports of whole studies, for managers and investigators.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - exports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedExportList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: exports_create
      description: Queue an export. Poll it until it is `available` or has `failed`.
      tags:
      - exports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ExportRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ExportRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ExportRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Export'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/exports/{id}/:
    get:
      operationId: exports_retrieve
      description: Exports of whole studies, for managers and investigators.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - exports
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Export'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/exports/{id}/file/:
    get:
      operationId: exports_file_retrieve
      description: The ZIP archive. 409 until it is made, and 404 once it has expired
        or if it failed.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - exports
      security:
      - token: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/imports/:
    get:
      operationId: imports_list
      description: Your own imports. Nothing is added to a study until one is confirmed.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedImportList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: imports_create
      description: Send files for a dry run. Poll the address in `Location` until
        `stage` is no longer `checking`.
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewImportRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/imports/{id}/:
    get:
      operationId: imports_retrieve
      description: Your own imports. Nothing is added to a study until one is confirmed.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - imports
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/imports/{id}/check/:
    post:
      operationId: imports_check_create
      description: Run the dry run again. What is sent replaces what was; the rest
        is kept.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ImportRevisionRequest'
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/imports/{id}/confirm/:
    post:
      operationId: imports_confirm_create
      description: Carry out an import whose `stage` is `ready`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - imports
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/imports/{id}/discard/:
    post:
      operationId: imports_discard_create
      description: Delete its files.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/invitations/:
    get:
      operationId: invitations_list
      description: The open invitations to the studies that you manage.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - invitations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInvitationList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: invitations_create
      description: The open invitations to the studies that you manage.
      tags:
      - invitations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InvitationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/InvitationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/InvitationRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewInvitation'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/invitations/{id}/:
    get:
      operationId: invitations_retrieve
      description: The open invitations to the studies that you manage.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - invitations
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invitation'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    delete:
      operationId: invitations_destroy
      description: The open invitations to the studies that you manage.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - invitations
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/invitations/accept/:
    post:
      operationId: invitations_accept_create
      description: Join a study with the account that you have.
      tags:
      - invitations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AcceptanceRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AcceptanceRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AcceptanceRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Membership'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/medication-doses/:
    get:
      operationId: medication_doses_list
      description: When a subject took which drug.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: query
        name: drug
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: site
        schema:
          type: string
          format: uuid
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - in: query
        name: subject
        schema:
          type: string
          format: uuid
      - in: query
        name: taken_after
        schema:
          type: string
          format: date-time
      - in: query
        name: taken_before
        schema:
          type: string
          format: date-time
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - medication-doses
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMedicationDoseList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: medication_doses_create
      description: When a subject took which drug.
      tags:
      - medication-doses
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MedicationDoseRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MedicationDoseRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MedicationDoseRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MedicationDose'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/medication-doses/{id}/:
    get:
      operationId: medication_doses_retrieve
      description: When a subject took which drug.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - medication-doses
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MedicationDose'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: medication_doses_update
      description: When a subject took which drug.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - medication-doses
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MedicationDoseRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MedicationDoseRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MedicationDoseRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MedicationDose'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: medication_doses_partial_update
      description: When a subject took which drug.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - medication-doses
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMedicationDoseRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedMedicationDoseRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedMedicationDoseRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MedicationDose'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    delete:
      operationId: medication_doses_destroy
      description: When a subject took which drug.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - medication-doses
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/memberships/:
    get:
      operationId: memberships_list
      description: The members of the studies that you manage.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - memberships
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMembershipList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/memberships/{id}/:
    get:
      operationId: memberships_retrieve
      description: The members of the studies that you manage.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - memberships
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Membership'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: memberships_partial_update
      description: Set `ends_at`. A time that has passed ends the membership now,
        and null lets it run on.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - memberships
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMembershipRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedMembershipRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedMembershipRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Membership'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/memberships/{id}/reset/:
    post:
      operationId: memberships_reset_create
      description: A one-time link for a lost password or second factor. You must
        manage all of the user's studies.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - memberships
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ResetRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ResetRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ResetRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reset'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/models/:
    get:
      operationId: models_list
      description: A study's models. A trained model never changes.
      parameters:
      - in: query
        name: active
        schema:
          type: boolean
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: query
        name: origin
        schema:
          type: string
          enum:
          - reference
          - trained
          - uploaded
        description: |-
          * `trained` - Trained in this study
          * `uploaded` - Uploaded
          * `reference` - Reference model
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: status
        schema:
          type: string
          enum:
          - done
          - failed
          - needs_input
          - queued
          - running
        description: |-
          * `queued` - Queued
          * `running` - Running
          * `needs_input` - Needs input
          * `done` - Done
          * `failed` - Failed
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - models
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedModelList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: models_create
      description: Train the study's next model from its stored features.
      tags:
      - models
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ModelRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ModelRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ModelRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Model'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/models/{id}/:
    get:
      operationId: models_retrieve
      description: A study's models. A trained model never changes.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - models
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ModelDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/models/{id}/activate/:
    post:
      operationId: models_activate_create
      description: Score the study's recordings of its tasks with this model, earlier
        ones too. See `standing.replaced`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - models
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ModelDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/models/{id}/file/:
    get:
      operationId: models_file_retrieve
      description: Its weights and figures over groups, without any subject's code
        or row. See `no_download`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - models
      security:
      - token: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/models/{id}/retire/:
    post:
      operationId: models_retire_create
      description: Stop using this model. Its scores are kept.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - models
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ModelDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/models/cohort/:
    post:
      operationId: models_cohort_create
      description: Count the subjects that such a model would learn from. Nothing
        is trained.
      tags:
      - models
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CohortRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CohortRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CohortRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tallies'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/models/reference/:
    post:
      operationId: models_reference_create
      description: Activate the study's own copy of a model that ships with emgweb.
        `credit` gives its terms.
      tags:
      - models
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReferenceRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReferenceRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReferenceRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Model'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/models/upload/:
    post:
      operationId: models_upload_create
      description: Add a model that was trained elsewhere. It is not active, and its
        figures are its file's own claims.
      tags:
      - models
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ModelUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Model'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/montages/:
    get:
      operationId: montages_list
      description: A site's saved channel maps. One is made or replaced by changing
        a recording with `save_montage`.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: query
        name: fingerprint
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: site
        schema:
          type: string
          format: uuid
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - montages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMontageList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/montages/{id}/:
    get:
      operationId: montages_retrieve
      description: A site's saved channel maps. One is made or replaced by changing
        a recording with `save_montage`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - montages
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Montage'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    delete:
      operationId: montages_destroy
      description: A site's saved channel maps. One is made or replaced by changing
        a recording with `save_montage`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - montages
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/motor-indices/:
    get:
      operationId: motor_indices_list
      description: The versions of a study's motor index. One is active for each task,
        and none is ever refitted.
      parameters:
      - in: query
        name: active
        schema:
          type: boolean
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - in: query
        name: task
        schema:
          type: string
          enum:
          - arms_out
          - contraction
          - cross_arms
          - daily_life
          - drink
          - elbow_hold
          - entrainment
          - finger_lift
          - finger_nose
          - finger_tapping
          - foot_rotation
          - free_walk
          - heel_toe
          - other
          - pronation_supination
          - rest
          - rest_counting
          - seesaw
          - walk_10m
          - weight_hold
        description: |-
          * `walk_10m` - 10-metre walk
          * `heel_toe` - Heel-toe tapping
          * `foot_rotation` - Foot rotation
          * `seesaw` - Seesaw
          * `free_walk` - Free walk
          * `elbow_hold` - Elbow hold
          * `rest` - Rest
          * `rest_counting` - Rest while counting
          * `arms_out` - Arms outstretched
          * `weight_hold` - Holding a weight
          * `drink` - Drinking
          * `cross_arms` - Crossing the arms
          * `finger_nose` - Finger to nose
          * `entrainment` - Entrainment
          * `finger_tapping` - Finger tapping
          * `pronation_supination` - Pronation and supination
          * `daily_life` - Daily life
          * `finger_lift` - Finger lift
          * `contraction` - Sustained contraction
          * `other` - Other
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - motor-indices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMotorIndexList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: motor_indices_create
      description: Fit the next version on the study's analysed recordings of `elbow_hold`
        or `rest`.
      tags:
      - motor-indices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MotorIndexRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MotorIndexRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MotorIndexRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MotorIndex'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/motor-indices/{id}/:
    get:
      operationId: motor_indices_retrieve
      description: The versions of a study's motor index. One is active for each task,
        and none is ever refitted.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - motor-indices
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MotorIndexDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/motor-indices/{id}/activate/:
    post:
      operationId: motor_indices_activate_create
      description: Read every session of its task with this version.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - motor-indices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MotorIndexDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/motor-indices/{id}/retire/:
    post:
      operationId: motor_indices_retire_create
      description: Stop using this version.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - motor-indices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MotorIndexDetail'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/own-tasks/:
    get:
      operationId: own_tasks_list
      description: Tasks that a study has named, each analysed as its `base`. Only
        one without recordings can be deleted.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - own-tasks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOwnTaskList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: own_tasks_create
      description: Tasks that a study has named, each analysed as its `base`. Only
        one without recordings can be deleted.
      tags:
      - own-tasks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OwnTaskRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/OwnTaskRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/OwnTaskRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnTask'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/own-tasks/{id}/:
    get:
      operationId: own_tasks_retrieve
      description: Tasks that a study has named, each analysed as its `base`. Only
        one without recordings can be deleted.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - own-tasks
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnTask'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: own_tasks_update
      description: Tasks that a study has named, each analysed as its `base`. Only
        one without recordings can be deleted.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - own-tasks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OwnTaskRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/OwnTaskRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/OwnTaskRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnTask'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: own_tasks_partial_update
      description: Tasks that a study has named, each analysed as its `base`. Only
        one without recordings can be deleted.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - own-tasks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedOwnTaskRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedOwnTaskRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedOwnTaskRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnTask'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    delete:
      operationId: own_tasks_destroy
      description: Tasks that a study has named, each analysed as its `base`. Only
        one without recordings can be deleted.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - own-tasks
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/:
    get:
      operationId: recordings_list
      description: Recordings. Changing the task, rate, unit, channel map or exclusions
        analyses it again and keeps the old run.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: query
        name: own_task
        schema:
          type: string
          format: uuid
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: session
        schema:
          type: string
          format: uuid
      - in: query
        name: sha256
        schema:
          type: string
      - in: query
        name: site
        schema:
          type: string
          format: uuid
      - in: query
        name: split
        schema:
          type: boolean
        description: True lists the split wholes, which are else left out.
      - in: query
        name: status
        schema:
          type: string
          enum:
          - done
          - failed
          - needs_input
          - queued
          - running
        description: |-
          * `queued` - Queued
          * `running` - Running
          * `needs_input` - Needs input
          * `done` - Done
          * `failed` - Failed
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - in: query
        name: subject
        schema:
          type: string
          format: uuid
      - in: query
        name: task
        schema:
          type: string
          enum:
          - arms_out
          - contraction
          - cross_arms
          - daily_life
          - drink
          - elbow_hold
          - entrainment
          - finger_lift
          - finger_nose
          - finger_tapping
          - foot_rotation
          - free_walk
          - heel_toe
          - other
          - pronation_supination
          - rest
          - rest_counting
          - seesaw
          - walk_10m
          - weight_hold
        description: |-
          * `walk_10m` - 10-metre walk
          * `heel_toe` - Heel-toe tapping
          * `foot_rotation` - Foot rotation
          * `seesaw` - Seesaw
          * `free_walk` - Free walk
          * `elbow_hold` - Elbow hold
          * `rest` - Rest
          * `rest_counting` - Rest while counting
          * `arms_out` - Arms outstretched
          * `weight_hold` - Holding a weight
          * `drink` - Drinking
          * `cross_arms` - Crossing the arms
          * `finger_nose` - Finger to nose
          * `entrainment` - Entrainment
          * `finger_tapping` - Finger tapping
          * `pronation_supination` - Pronation and supination
          * `daily_life` - Daily life
          * `finger_lift` - Finger lift
          * `contraction` - Sustained contraction
          * `other` - Other
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      - in: query
        name: whole
        schema:
          type: string
          format: uuid
        description: The parts of this recording.
      tags:
      - recordings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRecordingList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: recordings_create
      description: Upload a file. Poll the address in `Location` until `status` is
        neither `queued` nor `running`.
      tags:
      - recordings
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UploadRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Accepted'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/:
    get:
      operationId: recordings_retrieve
      description: Recordings. Changing the task, rate, unit, channel map or exclusions
        analyses it again and keeps the old run.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recording'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: recordings_update
      description: Recordings. Changing the task, rate, unit, channel map or exclusions
        analyses it again and keeps the old run.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RecordingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RecordingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RecordingRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recording'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: recordings_partial_update
      description: Recordings. Changing the task, rate, unit, channel map or exclusions
        analyses it again and keeps the old run.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRecordingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedRecordingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedRecordingRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recording'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/analyses/:
    get:
      operationId: recordings_analyses_list
      description: Every run on this recording, newest first.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - recordings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAnalysisList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/analyses/{analysis_id}/results/:
    get:
      operationId: recordings_analyses_results_retrieve
      description: The results of one run. An earlier run has the last score that
        it was given.
      parameters:
      - in: path
        name: analysis_id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Results'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/channels/:
    get:
      operationId: recordings_channels_retrieve
      description: What the file says of each channel, what each is taken as, and
        a preview.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Channels'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/control-ranges/:
    get:
      operationId: recordings_control_ranges_retrieve
      description: |-
        Each feature against the study's other controls, over all sites, for the same task, place and side.

        While they are too few, against those of the reference model, if the study has switched it on.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ControlRanges'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/file/:
    get:
      operationId: recordings_file_retrieve
      description: The original, byte for byte.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      security:
      - token: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/proposed-parts/:
    get:
      operationId: recordings_proposed_parts_retrieve
      description: The parts that the file's marks suggest. Check them, and send those
        that are right to `split/`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/remove/:
    post:
      operationId: recordings_remove_create
      description: Delete a misfiled recording with its original, results and scores.
        The reason goes on the audit trail.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JustificationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/JustificationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/JustificationRequest'
        required: true
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/results/:
    get:
      operationId: recordings_results_retrieve
      description: Steps, bursts, features and the score, once `status` is `done`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Results'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/scores/:
    get:
      operationId: recordings_scores_list
      description: Every score that any model has given this recording, newest first.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - recordings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedGivenScoreList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/split/:
    post:
      operationId: recordings_split_create
      description: Make a recording of each part, to count in this one's place. Poll
        each as you would an upload.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SplitRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SplitRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SplitRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Parts'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/recordings/{id}/unsplit/:
    post:
      operationId: recordings_unsplit_create
      description: Delete the parts with their results and scores. The whole counts
        again.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - recordings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recording'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/sessions/:
    get:
      operationId: sessions_list
      description: Visits. Only one without recordings can be deleted.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: query
        name: drug
        schema:
          type: string
        description: Count only this drug's doses. By default, any.
      - in: query
        name: label
        schema:
          type: string
      - in: query
        name: medication_state
        schema:
          type: string
          enum:
          - none
          - 'off'
          - 'on'
          - unknown
        description: |-
          * `off` - OFF
          * `on` - ON
          * `none` - Takes no medication
          * `unknown` - Not known
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: site
        schema:
          type: string
          format: uuid
      - in: query
        name: started_after
        schema:
          type: string
          format: date-time
        description: A visit that has only a date counts as at noon.
      - in: query
        name: started_before
        schema:
          type: string
          format: date-time
        description: A visit that has only a date counts as at noon.
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - in: query
        name: subject
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - sessions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSessionList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: sessions_create
      description: Visits. Only one without recordings can be deleted.
      tags:
      - sessions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SessionRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SessionRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SessionRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Session'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/sessions/{id}/:
    get:
      operationId: sessions_retrieve
      description: Visits. Only one without recordings can be deleted.
      parameters:
      - in: query
        name: drug
        schema:
          type: string
        description: Count only this drug's doses. By default, any.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - sessions
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Session'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: sessions_update
      description: Visits. Only one without recordings can be deleted.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - sessions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SessionRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SessionRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SessionRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Session'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: sessions_partial_update
      description: Visits. Only one without recordings can be deleted.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - sessions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSessionRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedSessionRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedSessionRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Session'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    delete:
      operationId: sessions_destroy
      description: Visits. Only one without recordings can be deleted.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - sessions
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/sessions/{id}/lock/:
    post:
      operationId: sessions_lock_create
      description: From now on, a change to the session or its recordings is refused
        with the code `locked`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - sessions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Session'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/sessions/{id}/motor-index/:
    get:
      operationId: sessions_motor_index_retrieve
      description: One reading for each of the session's tasks that has an active
        motor index.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - sessions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Readings'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/sessions/{id}/score/:
    get:
      operationId: sessions_score_retrieve
      description: The summary of the session's recordings, by the active model that
        covers most of them.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - sessions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SessionScore'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/sessions/{id}/scores/:
    get:
      operationId: sessions_scores_list
      description: Every summary that any model has given this session, newest first.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - sessions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedGivenSessionScoreList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/sessions/{id}/unlock/:
    post:
      operationId: sessions_unlock_create
      description: The reason goes on the audit trail.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - sessions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JustificationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/JustificationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/JustificationRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Session'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/sites/:
    get:
      operationId: sites_list
      description: The sites whose data you may see.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - sites
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSiteList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: sites_create
      description: The sites whose data you may see.
      tags:
      - sites
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SiteRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SiteRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SiteRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Site'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/sites/{id}/:
    get:
      operationId: sites_retrieve
      description: The sites whose data you may see.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - sites
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Site'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: sites_update
      description: The sites whose data you may see.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - sites
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SiteRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SiteRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SiteRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Site'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: sites_partial_update
      description: The sites whose data you may see.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - sites
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSiteRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedSiteRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedSiteRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Site'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/studies/:
    get:
      operationId: studies_list
      description: The studies of which you are a member. Only an administrator creates
        one.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: query
        name: name
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - studies
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStudyList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: studies_create
      description: The studies of which you are a member. Only an administrator creates
        one.
      tags:
      - studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StudyRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/StudyRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/StudyRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/studies/{id}/:
    get:
      operationId: studies_retrieve
      description: The studies of which you are a member. Only an administrator creates
        one.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - studies
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: studies_update
      description: The studies of which you are a member. Only an administrator creates
        one.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StudyRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/StudyRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/StudyRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: studies_partial_update
      description: The studies of which you are a member. Only an administrator creates
        one.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedStudyRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedStudyRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedStudyRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/studies/{id}/comparison/:
    get:
      operationId: studies_comparison_retrieve
      description: Every feature of a task between two groups or two sites, with one
        value for each subject.
      parameters:
      - in: query
        name: by
        schema:
          enum:
          - group
          - site
          type: string
          default: group
          minLength: 1
        description: |-
          * `group` - group
          * `site` - site
      - in: query
        name: feature
        schema:
          type: string
          minLength: 1
          default: ''
        description: A feature's `key`, to get each subject's value too.
      - in: query
        name: first
        schema:
          type: string
          minLength: 1
          default: pd
        description: A group's name, or a site's id.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: medication_state
        schema:
          enum:
          - 'off'
          - 'on'
          - none
          type: string
          default: ''
          minLength: 1
        description: |-
          Keep only such visits, and all of the controls'.

          * `off` - OFF
          * `on` - ON
          * `none` - Takes no medication
      - in: query
        name: own_task
        schema:
          type: string
          format: uuid
        description: Keep to this one of those.
      - in: query
        name: pool_muscles
        schema:
          type: boolean
          default: false
        description: Take all EMG channels' muscles as one, with the place `*`.
      - in: query
        name: pool_sides
        schema:
          type: boolean
          default: false
        description: Take left and right as one feature, with the side `*`.
      - in: query
        name: second
        schema:
          type: string
          minLength: 1
          default: control
      - in: query
        name: task
        schema:
          enum:
          - walk_10m
          - heel_toe
          - foot_rotation
          - seesaw
          - free_walk
          - elbow_hold
          - rest
          - rest_counting
          - arms_out
          - weight_hold
          - drink
          - cross_arms
          - finger_nose
          - entrainment
          - finger_tapping
          - pronation_supination
          - daily_life
          - finger_lift
          - contraction
          - other
          type: string
          minLength: 1
        description: |-
          With the study's own tasks that are based on it.

          * `walk_10m` - 10-metre walk
          * `heel_toe` - Heel-toe tapping
          * `foot_rotation` - Foot rotation
          * `seesaw` - Seesaw
          * `free_walk` - Free walk
          * `elbow_hold` - Elbow hold
          * `rest` - Rest
          * `rest_counting` - Rest while counting
          * `arms_out` - Arms outstretched
          * `weight_hold` - Holding a weight
          * `drink` - Drinking
          * `cross_arms` - Crossing the arms
          * `finger_nose` - Finger to nose
          * `entrainment` - Entrainment
          * `finger_tapping` - Finger tapping
          * `pronation_supination` - Pronation and supination
          * `daily_life` - Daily life
          * `finger_lift` - Finger lift
          * `contraction` - Sustained contraction
          * `other` - Other
      - in: query
        name: within
        schema:
          type: string
          minLength: 1
          default: ''
        description: Keep to one site (its id) for groups, or to one group for sites.
      tags:
      - studies
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FeatureComparison'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/studies/{id}/summary/:
    get:
      operationId: studies_summary_retrieve
      description: Enrolment and quality at each site that you may see, and what needs
        attention there.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - studies
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StudySummary'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/subjects/:
    get:
      operationId: subjects_list
      description: Participants, known by a pseudonymous code.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - in: query
        name: code
        schema:
          type: string
      - in: query
        name: group
        schema:
          type: string
        description: Matches nobody in a study in which you are blinded.
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: site
        schema:
          type: string
          format: uuid
      - in: query
        name: study
        schema:
          type: string
          format: uuid
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - subjects
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSubjectList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: subjects_create
      description: Participants, known by a pseudonymous code.
      tags:
      - subjects
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SubjectRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SubjectRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SubjectRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Subject'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/subjects/{id}/:
    get:
      operationId: subjects_retrieve
      description: Participants, known by a pseudonymous code.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - subjects
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Subject'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: subjects_update
      description: Participants, known by a pseudonymous code.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - subjects
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SubjectRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SubjectRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SubjectRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Subject'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: subjects_partial_update
      description: Participants, known by a pseudonymous code.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `ETag` that the change rests on.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - subjects
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSubjectRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedSubjectRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedSubjectRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              description: The record's version.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Subject'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/subjects/{id}/medication-response/:
    get:
      operationId: subjects_medication_response_retrieve
      description: The motor index and UPDRS-III against the hours since each dose,
        and what they tell.
      parameters:
      - in: query
        name: drug
        schema:
          type: string
        description: Count only this drug's doses. By default, any.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - subjects
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MedicationResponse'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/subjects/{id}/running-sd/:
    get:
      operationId: subjects_running_sd_retrieve
      description: The running SD of β along a free walk, in at most 600 points for
        each muscle, with the doses.
      parameters:
      - in: query
        name: drug
        schema:
          type: string
        description: Count only this drug's doses. By default, any.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: recording
        schema:
          type: string
          format: uuid
        description: One of the subject's free walks. By default, the newest.
      tags:
      - subjects
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Walk'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/subjects/{id}/timeline/:
    get:
      operationId: subjects_timeline_retrieve
      description: The subject's visits, with their time since dose, scores and motor
        index, and the doses.
      parameters:
      - in: query
        name: drug
        schema:
          type: string
        description: Count only this drug's doses. By default, any.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - subjects
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Timeline'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/subjects/{id}/withdraw/:
    post:
      operationId: subjects_withdraw_create
      description: Erase the subject and all their data, for good. Returns the event
        that remains.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - subjects
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AuditEvent'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/tokens/:
    get:
      operationId: tokens_list
      description: Your own tokens.
      parameters:
      - name: after
        in: query
        description: With `updated_since`, the id after which the page begins. `next`
          sets it.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: updated_since
        in: query
        description: Only what was added or changed at or after this time. Follow
          `next` for the other pages.
        schema:
          type: string
          format: date-time
      tags:
      - tokens
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTokenList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: tokens_create
      description: Your own tokens.
      tags:
      - tokens
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TokenRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TokenRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TokenRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewToken'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/tokens/{id}/:
    delete:
      operationId: tokens_destroy
      description: Your own tokens.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - tokens
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '405':
          $ref: '#/components/responses/Error405'
        '406':
          $ref: '#/components/responses/Error406'
        '409':
          $ref: '#/components/responses/Error409'
        '413':
          $ref: '#/components/responses/Error413'
        '415':
          $ref: '#/components/responses/Error415'
        '429':
          $ref: '#/components/responses/Error429'
        '500':
          $ref: '#/components/responses/Error500'
        '503':
          $ref: '#/components/responses/Error503'
components:
  schemas:
    AcceptanceRequest:
      type: object
      properties:
        secret:
          type: string
          minLength: 1
          description: The last part of the link.
          pattern: ^[-a-zA-Z0-9_]+$
      required:
      - secret
    Accepted:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        session:
          type: string
          format: uuid
        task:
          $ref: '#/components/schemas/Task'
        own_task:
          type: string
          format: uuid
          nullable: true
          description: The study's own task, of which `task` is then the base.
        started_at:
          type: string
          format: date-time
          nullable: true
          description: Empty if it is the session's time.
        rate:
          type: number
          format: double
          nullable: true
          description: In Hz, where the file states none.
          minimum: 1
          maximum: 1000000
        unit:
          type: string
          description: Only where the file does not state it.
          maxLength: 16
        channel_map:
          type: array
          items:
            $ref: '#/components/schemas/ChannelAssignment'
          description: Overrides the file. While it is empty, the site's montage applies.
        exclusions:
          type: array
          items:
            $ref: '#/components/schemas/Exclusion'
          description: The whole list. Send it without one to undo that one.
        status:
          allOf:
          - $ref: '#/components/schemas/Status'
          readOnly: true
        message:
          type: string
          readOnly: true
          description: Why it failed or waits.
        needs:
          type: array
          items:
            type: string
          readOnly: true
          description: rate, unit or channels.
        simulated:
          type: boolean
          readOnly: true
        sha256:
          type: string
          readOnly: true
        size_bytes:
          type: integer
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
        split_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          description: Since when its parts count in its place.
        whole:
          type: string
          format: uuid
          readOnly: true
          nullable: true
          description: 'Of a part: what was split.'
        start_s:
          type: number
          format: double
          readOnly: true
          nullable: true
          description: 'Of a part: where it starts in the whole.'
        end_s:
          type: number
          format: double
          readOnly: true
          nullable: true
          description: 'Of a part: where it ends in the whole.'
        duplicate:
          type: boolean
          readOnly: true
          description: The session already had this file; this is that one.
      required:
      - created_at
      - duplicate
      - end_s
      - id
      - message
      - needs
      - session
      - sha256
      - simulated
      - size_bytes
      - split_at
      - start_s
      - status
      - task
      - updated_at
      - whole
    Accuracy:
      type: object
      properties:
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
        one_side:
          type: boolean
        auc:
          type: number
          format: double
          description: Among the training subjects, held out, with only these tasks
            and sides.
        auc_ci:
          type: array
          items:
            type: number
            format: double
        subjects:
          type: integer
      required:
      - auc
      - auc_ci
      - one_side
      - subjects
      - tasks
    Analysis:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        current:
          type: boolean
          readOnly: true
          description: The recording's results are this run's.
        status:
          allOf:
          - $ref: '#/components/schemas/Status'
          readOnly: true
        message:
          type: string
          readOnly: true
          description: Why it failed, or what it needs.
        task:
          $ref: '#/components/schemas/Task'
        rate:
          type: number
          format: double
          nullable: true
        unit:
          type: string
          nullable: true
        channel_map:
          type: array
          items:
            $ref: '#/components/schemas/ChannelAssignment'
          description: Overrides the file. While it is empty, the site's montage applies.
        montage:
          allOf:
          - $ref: '#/components/schemas/AppliedMontage'
          nullable: true
          description: The site's montage, as it was applied.
        exclusions:
          type: array
          items:
            $ref: '#/components/schemas/Exclusion'
          readOnly: true
        code_version:
          type: string
          maxLength: 32
        created_at:
          type: string
          format: date-time
          readOnly: true
        finished_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - channel_map
      - created_at
      - current
      - exclusions
      - finished_at
      - id
      - message
      - montage
      - rate
      - status
      - task
      - unit
    AppliedMontage:
      type: object
      properties:
        id:
          type: string
          format: uuid
          description: The montage may have been changed or deleted since.
        saved_at:
          type: string
          format: date-time
        channel_map:
          type: array
          items:
            $ref: '#/components/schemas/ChannelAssignment'
          description: Overrides the file. While it is empty, the site's montage applies.
      required:
      - channel_map
      - id
      - saved_at
    Attention:
      type: object
      properties:
        recording_count:
          type: integer
        recordings:
          type: array
          items:
            $ref: '#/components/schemas/TroubledRecording'
          description: The newest 100.
        session_count:
          type: integer
        sessions:
          type: array
          items:
            $ref: '#/components/schemas/IncompleteSession'
          description: The newest 100.
      required:
      - recording_count
      - recordings
      - session_count
      - sessions
    AuditEvent:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        actor:
          type: string
          description: A user name. Empty for the server or its commands.
          maxLength: 150
        token:
          type: string
          description: The start of the API token that was used.
          maxLength: 16
        action:
          type: string
          description: Such as created, changed, viewed, downloaded or exported.
          maxLength: 32
        kind:
          type: string
          description: The record's, such as session.
          maxLength: 32
        record_id:
          type: string
          format: uuid
          nullable: true
        study:
          type: string
          format: uuid
          nullable: true
        site:
          type: string
          format: uuid
          nullable: true
        subject:
          type: string
          format: uuid
          nullable: true
        subject_code:
          type: string
          readOnly: true
          nullable: true
          description: Null once the subject withdrew.
        changes:
          type: object
          additionalProperties:
            type: array
            items: {}
          description: 'By field: [before, after].'
        details:
          type: object
          additionalProperties: {}
        erased:
          type: boolean
          description: Its subject withdrew, which emptied changes and details.
      required:
      - action
      - changes
      - created_at
      - details
      - id
      - subject_code
    AxisEnum:
      enum:
      - x
      - y
      - z
      - none
      type: string
      description: |-
        * `x` - x
        * `y` - y
        * `z` - z
        * `none` - none
    BlankEnum:
      enum:
      - ''
    Card:
      type: object
      properties:
        sites:
          type: array
          items:
            type: string
            format: uuid
          readOnly: true
        excluded_subjects:
          type: array
          items:
            type: string
            format: uuid
          readOnly: true
        subjects:
          type: array
          items:
            type: string
            format: uuid
          readOnly: true
        needs:
          type: object
          additionalProperties: {}
          nullable: true
        library_versions:
          type: object
          additionalProperties:
            type: string
      required:
      - excluded_subjects
      - library_versions
      - needs
      - sites
      - subjects
    Caution:
      type: object
      properties:
        code:
          type: string
        message:
          type: string
      required:
      - code
      - message
    Change:
      type: object
      properties:
        'off':
          type: number
          format: double
        'on':
          type: number
          format: double
          description: The lowest after the dose; without times, the mean of the ON
            visits.
        improvement:
          type: number
          format: double
          description: OFF minus ON.
      required:
      - improvement
      - 'off'
      - 'on'
    ChannelAssignment:
      type: object
      description: Corrections to one channel. What is left out stays as the file
        has it, and `none` clears it.
      properties:
        index:
          type: integer
          minimum: 0
          description: The channel's position in the file, from 0.
        kind:
          allOf:
          - $ref: '#/components/schemas/KindEnum'
          description: |-
            `other` leaves the channel out.

            * `emg` - emg
            * `acc` - acc
            * `gyro` - gyro
            * `force` - force
            * `other` - other
        muscle:
          $ref: '#/components/schemas/MuscleEnum'
        placement:
          $ref: '#/components/schemas/PlacementEnum'
        axis:
          $ref: '#/components/schemas/AxisEnum'
        side:
          $ref: '#/components/schemas/SideEnum'
        unit:
          type: string
          description: What the file's own numbers are in, such as uV, mV or g.
        rate_hz:
          type: number
          format: double
      required:
      - index
    ChannelAssignmentRequest:
      type: object
      description: Corrections to one channel. What is left out stays as the file
        has it, and `none` clears it.
      properties:
        index:
          type: integer
          minimum: 0
          description: The channel's position in the file, from 0.
        kind:
          allOf:
          - $ref: '#/components/schemas/KindEnum'
          description: |-
            `other` leaves the channel out.

            * `emg` - emg
            * `acc` - acc
            * `gyro` - gyro
            * `force` - force
            * `other` - other
        muscle:
          $ref: '#/components/schemas/MuscleEnum'
        placement:
          $ref: '#/components/schemas/PlacementEnum'
        axis:
          $ref: '#/components/schemas/AxisEnum'
        side:
          $ref: '#/components/schemas/SideEnum'
        unit:
          type: string
          minLength: 1
          description: What the file's own numbers are in, such as uV, mV or g.
        rate_hz:
          type: number
          format: double
      required:
      - index
    Channels:
      type: object
      properties:
        format:
          type: string
        fingerprint:
          type: string
        proposed_montage:
          type: string
          format: uuid
          nullable: true
          description: A montage of the site that fits but has not been applied.
        channels:
          type: array
          items:
            $ref: '#/components/schemas/MappedChannel'
      required:
      - channels
      - fingerprint
      - format
      - proposed_montage
    CohortRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        recipe:
          $ref: '#/components/schemas/RecipeEnum'
        positive:
          type: string
          minLength: 1
          description: The group whose likelihood it gives.
          maxLength: 32
        negative:
          type: string
          minLength: 1
          description: The group that it is told from.
          maxLength: 32
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
          description: Left out, the study's only task or its examination.
        sites:
          type: array
          items:
            type: string
            format: uuid
          description: The cohort's sites. Empty for all.
        medication_state:
          description: |-
            Of the patients' sessions. Empty for any.

            * `off` - OFF
            * `on` - ON
            * `none` - Takes no medication
            * `unknown` - Not known
          oneOf:
          - $ref: '#/components/schemas/MedicationStateEnum'
          - $ref: '#/components/schemas/BlankEnum'
        excluded_subjects:
          type: array
          items:
            type: string
            format: uuid
          description: Those to leave out.
        excluded_findings:
          type: array
          items:
            $ref: '#/components/schemas/ExcludedFindingsEnum'
          description: A recording that has one of these quality findings, on any
            sensor, is left out.
      required:
      - study
    ComparedFeature:
      type: object
      properties:
        key:
          type: string
          description: '`kind:place:side:name`.'
        name:
          type: string
        unit:
          type: string
        first:
          $ref: '#/components/schemas/Spread'
        second:
          $ref: '#/components/schemas/Spread'
        effect:
          type: number
          format: double
          nullable: true
          description: Cliff's delta; + if first is higher.
        interval:
          type: array
          items:
            type: number
            format: double
          nullable: true
          description: 95%, not adjusted.
        p:
          type: number
          format: double
          nullable: true
          description: Mann-Whitney, two-sided. Null if untested.
        p_adjusted:
          type: number
          format: double
          nullable: true
          description: Benjamini-Hochberg.
        few_subjects:
          type: boolean
          description: It is tested, but with fewer than 10 subjects on one side.
      required:
      - effect
      - few_subjects
      - first
      - interval
      - key
      - name
      - p
      - p_adjusted
      - second
      - unit
    ComparedSide:
      type: object
      properties:
        subjects:
          type: integer
        sessions:
          type: integer
        recordings:
          type: integer
      required:
      - recordings
      - sessions
      - subjects
    ControlRange:
      type: object
      properties:
        feature:
          type: string
        kind:
          type: string
          description: '`emg`, `acc`, `pair` or `body`.'
        place:
          type: string
          nullable: true
          description: The muscle, the placement, or a pair's two joined by `+`.
        side:
          type: string
          nullable: true
        value:
          type: number
          format: double
          description: Sensors that share a place and side are averaged.
        low:
          type: number
          format: double
        high:
          type: number
          format: double
        position:
          type: string
          description: '`below`, `within` or `above`.'
        controls:
          type: integer
          description: The subjects that the range rests on.
      required:
      - controls
      - feature
      - high
      - kind
      - low
      - place
      - position
      - side
      - value
    ControlRanges:
      type: object
      properties:
        controls:
          type: integer
          description: Other control subjects with a usable recording of the task,
            up to 200.
        fewest_controls:
          type: integer
          description: A feature that fewer controls have gets no range.
        coverage:
          type: number
          format: double
          description: 'Of the prediction interval: the share of further controls
            expected within.'
        simulated:
          type: boolean
          description: The recording is simulated, as are any of the study's controls
            used.
        reference:
          allOf:
          - $ref: '#/components/schemas/ScoringModel'
          nullable: true
          description: Set where the study has too few controls, and the ranges are
            those of this reference model's.
        ranges:
          type: array
          items:
            $ref: '#/components/schemas/ControlRange'
      required:
      - controls
      - coverage
      - fewest_controls
      - ranges
      - reference
      - simulated
    CredentialEnum:
      enum:
      - password
      - second_factor
      type: string
      description: |-
        * `password` - password
        * `second_factor` - second factor
    Curve:
      type: object
      properties:
        name:
          type: string
        muscle:
          type: string
          nullable: true
        side:
          type: string
          nullable: true
        times_s:
          type: array
          items:
            type: number
            format: double
        running_sd:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
              nullable: true
          readOnly: true
          description: Of β₁, β₂ and β₃ at each time. Null in a gap.
      required:
      - muscle
      - name
      - running_sd
      - side
      - times_s
    DateOrderEnum:
      enum:
      - day-first
      - month-first
      type: string
      description: |-
        * `day-first` - Day first: 03/04 is 3 April
        * `month-first` - Month first: 03/04 is March 4
    DayResponse:
      type: object
      properties:
        date:
          type: string
          format: date
          nullable: true
          description: At the site.
        dose:
          allOf:
          - $ref: '#/components/schemas/TakenDose'
          nullable: true
        other_doses:
          type: array
          items:
            $ref: '#/components/schemas/TakenDose'
        basis:
          type: string
          format: uuid
          nullable: true
        task:
          nullable: true
          oneOf:
          - $ref: '#/components/schemas/Task'
          - $ref: '#/components/schemas/NullEnum'
        simulated:
          type: boolean
          nullable: true
          description: Of the basis.
        sensors:
          type: array
          items:
            type: string
        visits:
          type: array
          items:
            $ref: '#/components/schemas/ResponseVisit'
        effect:
          allOf:
          - $ref: '#/components/schemas/Effect'
          nullable: true
          description: On the motor index. If null, `words` says why.
        updrs_iii:
          allOf:
          - $ref: '#/components/schemas/Change'
          nullable: true
        words:
          $ref: '#/components/schemas/Words'
      required:
      - basis
      - date
      - dose
      - effect
      - other_doses
      - sensors
      - simulated
      - task
      - updrs_iii
      - visits
      - words
    DoseMark:
      type: object
      properties:
        dose:
          $ref: '#/components/schemas/TakenDose'
        time_s:
          type: number
          format: double
          description: From the recording's start.
      required:
      - dose
      - time_s
    Effect:
      type: object
      properties:
        outcome:
          $ref: '#/components/schemas/EffectOutcomeEnum'
        change:
          $ref: '#/components/schemas/Change'
        least_change:
          type: number
          format: double
          description: A change up to this size cannot be told from variation between
            repeats.
        lowest_hours:
          type: number
          format: double
          nullable: true
        best_effect:
          allOf:
          - $ref: '#/components/schemas/Hours'
          nullable: true
        wearing_off:
          allOf:
          - $ref: '#/components/schemas/Hours'
          nullable: true
        faded_hours:
          type: number
          format: double
          nullable: true
          description: From this visit on, none is clearly better than OFF.
      required:
      - best_effect
      - change
      - faded_hours
      - least_change
      - lowest_hours
      - outcome
      - wearing_off
    EffectOutcomeEnum:
      enum:
      - improved
      - no_clear_change
      - worse
      type: string
      description: |-
        * `improved` - improved
        * `no_clear_change` - no_clear_change
        * `worse` - worse
    Evaluation:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        study:
          type: string
          format: uuid
        number:
          type: integer
          readOnly: true
          description: Counts from 1 within the study.
        question:
          type: string
          readOnly: true
          description: What it evaluates, in words.
        model:
          type: string
          format: uuid
          nullable: true
          description: The model to validate, of any study. Null in a reply if you
            may not read it.
        reference:
          type: string
          description: The name of a reference model to validate.
          maxLength: 32
        target:
          description: |-
            The rating to predict.

            * `updrs_iii` - updrs_iii
          oneOf:
          - $ref: '#/components/schemas/TargetEnum'
          - $ref: '#/components/schemas/BlankEnum'
        groups:
          type: array
          items:
            type: string
            maxLength: 32
          description: For a model, the patients and then the comparator; left out,
            its own. For a rating, those who count; left out, `pd`.
          maxItems: 32
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
          description: Only for a rating. Left out, those that most subjects did.
        medication_state:
          description: |-
            Of the patients' sessions. Empty for any.

            * `off` - OFF
            * `on` - ON
            * `none` - Takes no medication
            * `unknown` - Not known
          oneOf:
          - $ref: '#/components/schemas/MedicationStateEnum'
          - $ref: '#/components/schemas/BlankEnum'
        seed:
          type: integer
          maximum: 2147483647
          minimum: 0
        permutations:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: Rounds with the ratings shuffled. 0 for none.
        status:
          allOf:
          - $ref: '#/components/schemas/Status'
          readOnly: true
        message:
          type: string
          readOnly: true
          description: Why it failed, or what it needs.
        progress:
          type: number
          format: double
          readOnly: true
          description: From 0 to 1.
        simulated:
          type: boolean
          readOnly: true
          description: It rests on simulated data.
        headline:
          type: object
          additionalProperties: {}
          readOnly: true
          nullable: true
          description: Verdict, main figures and warnings.
        withdrawn_subjects:
          type: integer
          readOnly: true
          description: How many of the subjects in its figures have withdrawn since.
        removed_recordings:
          type: integer
          readOnly: true
          description: How many of the recordings in its figures have been removed
            since.
        code_version:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        finished_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - code_version
      - created_at
      - finished_at
      - headline
      - id
      - message
      - number
      - progress
      - question
      - removed_recordings
      - simulated
      - status
      - study
      - withdrawn_subjects
    EvaluationDetail:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        study:
          type: string
          format: uuid
        number:
          type: integer
          readOnly: true
          description: Counts from 1 within the study.
        question:
          type: string
          readOnly: true
          description: What it evaluates, in words.
        model:
          type: string
          format: uuid
          nullable: true
          description: The model to validate, of any study. Null in a reply if you
            may not read it.
        reference:
          type: string
          description: The name of a reference model to validate.
          maxLength: 32
        target:
          description: |-
            The rating to predict.

            * `updrs_iii` - updrs_iii
          oneOf:
          - $ref: '#/components/schemas/TargetEnum'
          - $ref: '#/components/schemas/BlankEnum'
        groups:
          type: array
          items:
            type: string
            maxLength: 32
          description: For a model, the patients and then the comparator; left out,
            its own. For a rating, those who count; left out, `pd`.
          maxItems: 32
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
          description: Only for a rating. Left out, those that most subjects did.
        medication_state:
          description: |-
            Of the patients' sessions. Empty for any.

            * `off` - OFF
            * `on` - ON
            * `none` - Takes no medication
            * `unknown` - Not known
          oneOf:
          - $ref: '#/components/schemas/MedicationStateEnum'
          - $ref: '#/components/schemas/BlankEnum'
        seed:
          type: integer
          maximum: 2147483647
          minimum: 0
        permutations:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: Rounds with the ratings shuffled. 0 for none.
        status:
          allOf:
          - $ref: '#/components/schemas/Status'
          readOnly: true
        message:
          type: string
          readOnly: true
          description: Why it failed, or what it needs.
        progress:
          type: number
          format: double
          readOnly: true
          description: From 0 to 1.
        simulated:
          type: boolean
          readOnly: true
          description: It rests on simulated data.
        headline:
          type: object
          additionalProperties: {}
          readOnly: true
          nullable: true
          description: Verdict, main figures and warnings.
        withdrawn_subjects:
          type: integer
          readOnly: true
          description: How many of the subjects in its figures have withdrawn since.
        removed_recordings:
          type: integer
          readOnly: true
          description: How many of the recordings in its figures have been removed
            since.
        code_version:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        finished_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        notices:
          type: array
          items:
            type: string
          readOnly: true
          description: What has happened to its data since.
        report:
          type: object
          additionalProperties: {}
          nullable: true
          readOnly: true
          description: Figures over groups. Null unless you see all sites.
      required:
      - code_version
      - created_at
      - finished_at
      - headline
      - id
      - message
      - notices
      - number
      - progress
      - question
      - removed_recordings
      - report
      - simulated
      - status
      - study
      - withdrawn_subjects
    EvaluationEntry:
      type: object
      properties:
        subject:
          type: string
          format: uuid
        session:
          type: string
          format: uuid
          readOnly: true
          nullable: true
        recording:
          type: string
          format: uuid
          nullable: true
        group:
          type: string
          description: As it was then.
          maxLength: 32
        outcome:
          $ref: '#/components/schemas/EvaluationEntryOutcomeEnum'
        code:
          type: string
          description: Why it was left out, or its score withheld.
          maxLength: 32
        message:
          type: string
        rating:
          type: number
          format: double
          nullable: true
          description: Its visit's, as it was then.
        predicted:
          type: number
          format: double
          nullable: true
          description: For its visit, by a regression that never saw the subject.
      required:
      - group
      - session
      - subject
    EvaluationEntryOutcomeEnum:
      enum:
      - used
      - withheld
      - left_out
      type: string
      description: |-
        * `used` - Used
        * `withheld` - Ranked, but score withheld
        * `left_out` - Left out
    EvaluationRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        model:
          type: string
          format: uuid
          nullable: true
          description: The model to validate, of any study. Null in a reply if you
            may not read it.
        reference:
          type: string
          description: The name of a reference model to validate.
          maxLength: 32
        target:
          description: |-
            The rating to predict.

            * `updrs_iii` - updrs_iii
          oneOf:
          - $ref: '#/components/schemas/TargetEnum'
          - $ref: '#/components/schemas/BlankEnum'
        groups:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 32
          description: For a model, the patients and then the comparator; left out,
            its own. For a rating, those who count; left out, `pd`.
          maxItems: 32
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
          description: Only for a rating. Left out, those that most subjects did.
        sites:
          type: array
          items:
            type: string
            format: uuid
            writeOnly: true
          writeOnly: true
          description: The cohort's sites. Empty for all.
        medication_state:
          description: |-
            Of the patients' sessions. Empty for any.

            * `off` - OFF
            * `on` - ON
            * `none` - Takes no medication
            * `unknown` - Not known
          oneOf:
          - $ref: '#/components/schemas/MedicationStateEnum'
          - $ref: '#/components/schemas/BlankEnum'
        seed:
          type: integer
          maximum: 2147483647
          minimum: 0
        permutations:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: Rounds with the ratings shuffled. 0 for none.
      required:
      - study
    ExaminationEnum:
      enum:
      - gait_tests
      - wrist
      type: string
      description: |-
        * `gait_tests` - Standardised gait tests
        * `wrist` - Wrist examination
    ExcludedFindingsEnum:
      enum:
      - hum
      - clipped
      - motion_artefact
      - spike
      - dropout
      - detached
      - low_snr
      - low_rate
      - implausible_amplitude
      - envelope
      - heartbeat
      - flat
      - flat_axis
      - not_worn
      - no_steps
      - inverted
      - partial_stance
      - too_short
      - too_few_steps
      - not_a_walk
      - not_still
      - no_usable_sensor
      - excluded
      type: string
      description: |-
        * `hum` - Mains hum
        * `clipped` - Clipping
        * `motion_artefact` - Motion artefact
        * `spike` - Spikes
        * `dropout` - Dropouts
        * `detached` - Detached electrode
        * `low_snr` - Low signal-to-noise ratio
        * `low_rate` - Low sampling rate
        * `implausible_amplitude` - Implausible amplitude
        * `envelope` - Envelope instead of raw EMG
        * `heartbeat` - Heartbeat instead of a muscle
        * `flat` - Flat signal
        * `flat_axis` - Flat axis
        * `not_worn` - Sensor not worn
        * `no_steps` - No steps on an insole
        * `inverted` - Inverted foot force
        * `partial_stance` - Insole under part of the foot
        * `too_short` - Too short
        * `too_few_steps` - Too few steps
        * `not_a_walk` - Not a walk
        * `not_still` - Walking in a seated task
        * `no_usable_sensor` - No usable sensor
        * `excluded` - Partly excluded by a reviewer
    Exclusion:
      type: object
      description: A stretch of all channels, a stretch of one, or a whole channel.
      properties:
        span_s:
          type: array
          items:
            type: number
            format: double
          nullable: true
          description: Start and end.
          maxItems: 2
          minItems: 2
        index:
          type: integer
          minimum: 0
          nullable: true
          description: The channel's position, from 0.
    ExclusionRequest:
      type: object
      description: A stretch of all channels, a stretch of one, or a whole channel.
      properties:
        span_s:
          type: array
          items:
            type: number
            format: double
          nullable: true
          description: Start and end.
          maxItems: 2
          minItems: 2
        index:
          type: integer
          minimum: 0
          nullable: true
          description: The channel's position, from 0.
    Export:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        study:
          type: string
          format: uuid
        format:
          $ref: '#/components/schemas/FormatEnum'
        deidentified:
          type: boolean
          default: true
          description: New codes, shifted dates and no free text.
        status:
          allOf:
          - $ref: '#/components/schemas/Status'
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
          description: From 0 to 1.
        message:
          type: string
          readOnly: true
          description: Why it failed, or what it needs.
        available:
          type: boolean
          readOnly: true
          description: Whether the file can be downloaded now.
        recordings:
          type: integer
          readOnly: true
          nullable: true
          description: How many it lists.
        incomplete:
          type: integer
          readOnly: true
          nullable: true
          description: How many of those lack features or a signal file. Its tables
            say why.
        size_bytes:
          type: integer
          readOnly: true
          nullable: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          description: When the download ends.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - available
      - created_at
      - expires_at
      - format
      - id
      - incomplete
      - message
      - progress
      - recordings
      - size_bytes
      - status
      - study
      - updated_at
    ExportRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        format:
          $ref: '#/components/schemas/FormatEnum'
        deidentified:
          type: boolean
          default: true
          description: New codes, shifted dates and no free text.
      required:
      - format
      - study
    FeatureComparison:
      type: object
      properties:
        first:
          $ref: '#/components/schemas/ComparedSide'
        second:
          $ref: '#/components/schemas/ComparedSide'
        unusable:
          type: integer
          description: Recordings left out for their quality.
        outdated:
          type: integer
          description: Recordings left out until they are analysed again.
        simulated:
          type: boolean
        cautions:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
        tested:
          type: integer
          description: The number of features over which p is adjusted.
        features:
          type: array
          items:
            $ref: '#/components/schemas/ComparedFeature'
        values:
          type: array
          items:
            $ref: '#/components/schemas/SubjectValue'
          nullable: true
          description: Null unless `feature` is given.
      required:
      - cautions
      - features
      - first
      - outdated
      - second
      - simulated
      - tested
      - unusable
      - values
    Finding:
      type: object
      properties:
        code:
          type: string
        verdict:
          $ref: '#/components/schemas/VerdictEnum'
        message:
          type: string
        spans_s:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
            maxItems: 2
            minItems: 2
      required:
      - code
      - message
      - spans_s
      - verdict
    FormatEnum:
      enum:
      - csv
      - xlsx
      - parquet
      - bids
      type: string
      description: |-
        * `csv` - Tables as CSV
        * `xlsx` - Tables as an Excel workbook
        * `parquet` - Tables as Parquet
        * `bids` - Signals and tables as EMG-BIDS
    GivenScore:
      type: object
      properties:
        probability:
          type: number
          format: double
          nullable: true
        withheld:
          type: string
          nullable: true
          description: Why there is no probability.
        interval:
          type: array
          items:
            type: number
            format: double
          nullable: true
        prevalence:
          type: number
          format: double
          nullable: true
          description: The share of patients that the probability assumes.
        out_of_fold:
          type: boolean
          description: The model was trained on this subject, so a fold without them
            scored it.
        withheld_code:
          type: string
          nullable: true
          description: Stable, such as `quality`, `no_model` or `blinded`.
        reasons:
          type: array
          items:
            $ref: '#/components/schemas/Reason'
          description: The features that pushed it most, each way.
        recordings:
          type: array
          items:
            type: string
            format: uuid
          description: Those that the probability rests on.
        passed_over:
          type: array
          items:
            $ref: '#/components/schemas/PassedOver'
          description: Those that could not be used.
        by_task:
          type: array
          items:
            $ref: '#/components/schemas/TaskScore'
        accuracy:
          allOf:
          - $ref: '#/components/schemas/Accuracy'
          nullable: true
          description: Where tasks or a side are missing, in place of the model's.
        cautions:
          type: array
          items:
            $ref: '#/components/schemas/ScoreCaution'
          description: Show them with the probability. With `near_chance`, show that
            in its place.
        see_session:
          type: boolean
          description: 'The model scores a session''s tasks together: fetch `sessions/ID/score/`.'
        model:
          allOf:
          - $ref: '#/components/schemas/ScoringModel'
          nullable: true
        analysis:
          type: string
          format: uuid
        current:
          type: boolean
          description: It is the active model's, of the recording's latest analysis.
        created_at:
          type: string
          format: date-time
      required:
      - accuracy
      - analysis
      - by_task
      - cautions
      - created_at
      - current
      - interval
      - model
      - out_of_fold
      - passed_over
      - prevalence
      - probability
      - reasons
      - recordings
      - see_session
      - withheld
      - withheld_code
    GivenSessionScore:
      type: object
      properties:
        probability:
          type: number
          format: double
          nullable: true
        withheld:
          type: string
          nullable: true
          description: Why there is no probability.
        interval:
          type: array
          items:
            type: number
            format: double
          nullable: true
        prevalence:
          type: number
          format: double
          nullable: true
          description: The share of patients that the probability assumes.
        out_of_fold:
          type: boolean
          description: The model was trained on this subject, so a fold without them
            scored it.
        withheld_code:
          type: string
          nullable: true
          description: Stable, such as `quality`, `no_model` or `blinded`.
        reasons:
          type: array
          items:
            $ref: '#/components/schemas/Reason'
          description: The features that pushed it most, each way.
        recordings:
          type: array
          items:
            type: string
            format: uuid
          description: Those that the probability rests on.
        passed_over:
          type: array
          items:
            $ref: '#/components/schemas/PassedOver'
          description: Those that could not be used.
        by_task:
          type: array
          items:
            $ref: '#/components/schemas/TaskScore'
        accuracy:
          allOf:
          - $ref: '#/components/schemas/Accuracy'
          nullable: true
          description: Where tasks or a side are missing, in place of the model's.
        cautions:
          type: array
          items:
            $ref: '#/components/schemas/ScoreCaution'
          description: Show them with the probability. With `near_chance`, show that
            in its place.
        see_session:
          type: boolean
          description: 'The model scores a session''s tasks together: fetch `sessions/ID/score/`.'
        model:
          allOf:
          - $ref: '#/components/schemas/ScoringModel'
          nullable: true
        current:
          type: boolean
          description: It is an active model's, of the session's recordings as they
            are now.
        created_at:
          type: string
          format: date-time
      required:
      - accuracy
      - by_task
      - cautions
      - created_at
      - current
      - interval
      - model
      - out_of_fold
      - passed_over
      - prevalence
      - probability
      - reasons
      - recordings
      - see_session
      - withheld
      - withheld_code
    Handover:
      type: object
      properties:
        id:
          type: string
          format: uuid
        version:
          type: integer
        name:
          type: string
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
          description: Those that change hands.
      required:
      - id
      - name
      - tasks
      - version
    HeelStrikes:
      type: object
      properties:
        left:
          type: array
          items:
            type: number
            format: double
        right:
          type: array
          items:
            type: number
            format: double
      required:
      - left
      - right
    HoehnYahrEnum:
      enum:
      - 0
      - 1
      - 1.5
      - 2
      - 2.5
      - 3
      - 4
      - 5
      type: number
      description: |-
        * `0` - 0
        * `1` - 1
        * `1.5` - 1.5
        * `2` - 2
        * `2.5` - 2.5
        * `3` - 3
        * `4` - 4
        * `5` - 5
    Hours:
      type: object
      properties:
        from_hours:
          type: number
          format: double
        to_hours:
          type: number
          format: double
          nullable: true
          description: Null if no later visit bounds it.
      required:
      - from_hours
      - to_hours
    Import:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        study:
          type: string
          format: uuid
          readOnly: true
        stage:
          allOf:
          - $ref: '#/components/schemas/StageEnum'
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
          description: From 0 to 1.
        message:
          type: string
          readOnly: true
          description: Why it failed, or what it needs.
        date_order:
          readOnly: true
          oneOf:
          - $ref: '#/components/schemas/DateOrderEnum'
          - $ref: '#/components/schemas/BlankEnum'
        time_zone:
          type: string
          readOnly: true
          description: Of new sites, such as Europe/Rome.
        counts:
          allOf:
          - $ref: '#/components/schemas/ImportCounts'
          readOnly: true
          nullable: true
          description: What it adds, by the last dry run.
        new_sites:
          type: array
          items:
            $ref: '#/components/schemas/NewSite'
          readOnly: true
        problems:
          type: array
          items:
            $ref: '#/components/schemas/ImportProblem'
          readOnly: true
          description: With any, it cannot be confirmed.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/ImportProblem'
          readOnly: true
        confirmed_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - confirmed_at
      - counts
      - created_at
      - date_order
      - id
      - message
      - new_sites
      - problems
      - progress
      - stage
      - study
      - time_zone
      - updated_at
      - warnings
    ImportCounts:
      type: object
      properties:
        sites:
          type: integer
        subjects:
          type: integer
        sessions:
          type: integer
        doses:
          type: integer
        recordings:
          type: integer
        completed_records:
          type: integer
          description: Existing records in which an empty field is filled.
        known_recordings:
          type: integer
          description: Those that the study already has.
      required:
      - completed_records
      - doses
      - known_recordings
      - recordings
      - sessions
      - sites
      - subjects
    ImportProblem:
      type: object
      properties:
        table:
          type: string
        line:
          type: integer
          description: 0 for the table as a whole.
        message:
          type: string
        settled_by:
          type: string
          description: date_order or time_zone, if giving it is enough.
      required:
      - line
      - message
      - settled_by
      - table
    ImportRevisionRequest:
      type: object
      properties:
        manifest:
          type: string
          format: binary
        recordings:
          type: array
          items:
            type: string
            format: binary
          description: One ZIP, or the part repeated for each file. Without a manifest,
            an EMG-BIDS data set.
        paths:
          type: array
          items:
            type: string
            minLength: 1
          description: Each file's path in its folder, in the same order.
        subjects:
          type: string
          format: binary
        doses:
          type: string
          format: binary
        date_order:
          oneOf:
          - $ref: '#/components/schemas/DateOrderEnum'
          - $ref: '#/components/schemas/BlankEnum'
        time_zone:
          type: string
          description: Of new sites.
    IncompleteSession:
      type: object
      properties:
        id:
          type: string
          format: uuid
        missing:
          type: array
          items:
            $ref: '#/components/schemas/Task'
        missing_own_tasks:
          type: array
          items:
            type: string
            format: uuid
      required:
      - id
      - missing
      - missing_own_tasks
    Invitation:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        study:
          type: string
          format: uuid
        site:
          type: string
          format: uuid
          nullable: true
          description: Null for all sites. For site staff and monitors it must be
            given.
        invitee:
          type: string
          description: Whom it is for, to tell it from other invitations.
          maxLength: 120
        role:
          $ref: '#/components/schemas/RoleEnum'
        ends_at:
          type: string
          format: date-time
          nullable: true
          description: When the membership is to end.
        expires_at:
          type: string
          format: date-time
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - expires_at
      - id
      - invitee
      - role
      - study
      - updated_at
    InvitationRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        site:
          type: string
          format: uuid
          nullable: true
          description: Null for all sites. For site staff and monitors it must be
            given.
        invitee:
          type: string
          minLength: 1
          description: Whom it is for, to tell it from other invitations.
          maxLength: 120
        role:
          $ref: '#/components/schemas/RoleEnum'
        ends_at:
          type: string
          format: date-time
          nullable: true
          description: When the membership is to end.
      required:
      - invitee
      - role
      - study
    JustificationRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 500
      required:
      - reason
    KindEnum:
      enum:
      - emg
      - acc
      - gyro
      - force
      - other
      type: string
      description: |-
        * `emg` - emg
        * `acc` - acc
        * `gyro` - gyro
        * `force` - force
        * `other` - other
    MappedChannel:
      type: object
      properties:
        index:
          type: integer
        in_file:
          $ref: '#/components/schemas/Traits'
        taken_as:
          $ref: '#/components/schemas/Traits'
        preview:
          type: array
          items:
            type: number
            format: double
            nullable: true
          description: 'The channel''s shape: the least and greatest value of each
            interval in turn. Null in a gap.'
      required:
      - in_file
      - index
      - preview
      - taken_as
    MedicationDose:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        subject:
          type: string
          format: uuid
        taken_at:
          type: string
          format: date-time
          description: Without an offset, in the site's time zone.
        drug:
          type: string
          maxLength: 120
        amount_mg:
          type: number
          format: double
          maximum: 100000
          nullable: true
          title: Amount (mg)
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - drug
      - id
      - subject
      - taken_at
      - updated_at
    MedicationDoseRequest:
      type: object
      properties:
        subject:
          type: string
          format: uuid
        taken_at:
          type: string
          format: date-time
          description: Without an offset, in the site's time zone.
        drug:
          type: string
          minLength: 1
          maxLength: 120
        amount_mg:
          type: number
          format: double
          maximum: 100000
          nullable: true
          title: Amount (mg)
      required:
      - drug
      - subject
      - taken_at
    MedicationResponse:
      type: object
      properties:
        responses:
          type: array
          items:
            $ref: '#/components/schemas/DayResponse'
          description: One for each dose or day and each task, newest first.
      required:
      - responses
    MedicationStateEnum:
      enum:
      - 'off'
      - 'on'
      - none
      - unknown
      type: string
      description: |-
        * `off` - OFF
        * `on` - ON
        * `none` - Takes no medication
        * `unknown` - Not known
    Membership:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        study:
          type: string
          format: uuid
          readOnly: true
        site:
          type: string
          format: uuid
          readOnly: true
          nullable: true
          description: Empty for all sites.
        username:
          type: string
          readOnly: true
        role:
          allOf:
          - $ref: '#/components/schemas/RoleEnum'
          readOnly: true
        ends_at:
          type: string
          format: date-time
          nullable: true
          description: From then on it grants nothing.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - role
      - site
      - study
      - updated_at
      - username
    Model:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        version:
          type: integer
          readOnly: true
          description: Counts from 1 within the study.
        study:
          type: string
          format: uuid
        recipe:
          $ref: '#/components/schemas/RecipeEnum'
        positive:
          type: string
          description: The group whose likelihood it gives.
          maxLength: 32
        negative:
          type: string
          description: The group that it is told from.
          maxLength: 32
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
          description: Left out, the study's only task or its examination.
        medication_state:
          description: |-
            Of the patients' sessions. Empty for any.

            * `off` - OFF
            * `on` - ON
            * `none` - Takes no medication
            * `unknown` - Not known
          oneOf:
          - $ref: '#/components/schemas/MedicationStateEnum'
          - $ref: '#/components/schemas/BlankEnum'
        excluded_findings:
          type: array
          items:
            $ref: '#/components/schemas/ExcludedFindingsEnum'
          description: A recording that has one of these quality findings, on any
            sensor, is left out.
        seed:
          type: integer
          maximum: 2147483647
          minimum: 0
        permutations:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: Rounds of the permutation test. 0 for none.
        activate_when_trained:
          type: boolean
        status:
          allOf:
          - $ref: '#/components/schemas/Status'
          readOnly: true
        message:
          type: string
          readOnly: true
          description: Why it failed, or what it needs.
        progress:
          type: number
          format: double
          readOnly: true
          description: From 0 to 1.
        active:
          type: boolean
          readOnly: true
        simulated:
          type: boolean
          readOnly: true
          description: It was trained on simulated data.
        headline:
          type: object
          additionalProperties: {}
          readOnly: true
          nullable: true
          description: The main figures and the warnings.
        code_version:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        finished_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        withdrawn_subjects:
          type: integer
          readOnly: true
          description: How many of those it learned from have withdrawn since.
        withdrawal_notice:
          type: string
          nullable: true
          readOnly: true
        standing:
          allOf:
          - $ref: '#/components/schemas/Standing'
          readOnly: true
          description: Whether it is or was in use, and in whose place.
        notices:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
          readOnly: true
          description: What to know before choosing it, the gravest first.
        origin:
          allOf:
          - $ref: '#/components/schemas/OriginEnum'
          readOnly: true
        credit:
          type: object
          additionalProperties: {}
          readOnly: true
          nullable: true
          description: Its data's title, source, terms and limits, as its file states.
        no_download:
          type: string
          nullable: true
          readOnly: true
          description: Why its file cannot be downloaded, or null.
      required:
      - active
      - code_version
      - created_at
      - credit
      - finished_at
      - headline
      - id
      - message
      - no_download
      - notices
      - origin
      - progress
      - simulated
      - standing
      - status
      - study
      - version
      - withdrawal_notice
      - withdrawn_subjects
    ModelDetail:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        version:
          type: integer
          readOnly: true
          description: Counts from 1 within the study.
        study:
          type: string
          format: uuid
        recipe:
          $ref: '#/components/schemas/RecipeEnum'
        positive:
          type: string
          description: The group whose likelihood it gives.
          maxLength: 32
        negative:
          type: string
          description: The group that it is told from.
          maxLength: 32
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
          description: Left out, the study's only task or its examination.
        medication_state:
          description: |-
            Of the patients' sessions. Empty for any.

            * `off` - OFF
            * `on` - ON
            * `none` - Takes no medication
            * `unknown` - Not known
          oneOf:
          - $ref: '#/components/schemas/MedicationStateEnum'
          - $ref: '#/components/schemas/BlankEnum'
        excluded_findings:
          type: array
          items:
            $ref: '#/components/schemas/ExcludedFindingsEnum'
          description: A recording that has one of these quality findings, on any
            sensor, is left out.
        seed:
          type: integer
          maximum: 2147483647
          minimum: 0
        permutations:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: Rounds of the permutation test. 0 for none.
        activate_when_trained:
          type: boolean
        status:
          allOf:
          - $ref: '#/components/schemas/Status'
          readOnly: true
        message:
          type: string
          readOnly: true
          description: Why it failed, or what it needs.
        progress:
          type: number
          format: double
          readOnly: true
          description: From 0 to 1.
        active:
          type: boolean
          readOnly: true
        simulated:
          type: boolean
          readOnly: true
          description: It was trained on simulated data.
        headline:
          type: object
          additionalProperties: {}
          readOnly: true
          nullable: true
          description: The main figures and the warnings.
        code_version:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        finished_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        withdrawn_subjects:
          type: integer
          readOnly: true
          description: How many of those it learned from have withdrawn since.
        withdrawal_notice:
          type: string
          nullable: true
          readOnly: true
        standing:
          allOf:
          - $ref: '#/components/schemas/Standing'
          readOnly: true
          description: Whether it is or was in use, and in whose place.
        notices:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
          readOnly: true
          description: What to know before choosing it, the gravest first.
        origin:
          allOf:
          - $ref: '#/components/schemas/OriginEnum'
          readOnly: true
        credit:
          type: object
          additionalProperties: {}
          readOnly: true
          nullable: true
          description: Its data's title, source, terms and limits, as its file states.
        no_download:
          type: string
          nullable: true
          readOnly: true
          description: Why its file cannot be downloaded, or null.
        changes_notice:
          type: string
          nullable: true
          readOnly: true
          description: Set once data that it learned from have changed.
        report:
          type: object
          additionalProperties: {}
          nullable: true
          readOnly: true
          description: The evaluation. Null if it names sites that you do not see.
        card:
          allOf:
          - $ref: '#/components/schemas/Card'
          nullable: true
          readOnly: true
          description: Its cohort, needs and versions. Null where `report` is hidden.
      required:
      - active
      - card
      - changes_notice
      - code_version
      - created_at
      - credit
      - finished_at
      - headline
      - id
      - message
      - no_download
      - notices
      - origin
      - progress
      - report
      - simulated
      - standing
      - status
      - study
      - version
      - withdrawal_notice
      - withdrawn_subjects
    ModelRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        recipe:
          $ref: '#/components/schemas/RecipeEnum'
        positive:
          type: string
          minLength: 1
          description: The group whose likelihood it gives.
          maxLength: 32
        negative:
          type: string
          minLength: 1
          description: The group that it is told from.
          maxLength: 32
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
          description: Left out, the study's only task or its examination.
        sites:
          type: array
          items:
            type: string
            format: uuid
            writeOnly: true
          writeOnly: true
          description: The cohort's sites. Empty for all.
        medication_state:
          description: |-
            Of the patients' sessions. Empty for any.

            * `off` - OFF
            * `on` - ON
            * `none` - Takes no medication
            * `unknown` - Not known
          oneOf:
          - $ref: '#/components/schemas/MedicationStateEnum'
          - $ref: '#/components/schemas/BlankEnum'
        excluded_subjects:
          type: array
          items:
            type: string
            format: uuid
            writeOnly: true
          writeOnly: true
          description: Those to leave out.
        excluded_findings:
          type: array
          items:
            $ref: '#/components/schemas/ExcludedFindingsEnum'
          description: A recording that has one of these quality findings, on any
            sensor, is left out.
        seed:
          type: integer
          maximum: 2147483647
          minimum: 0
        permutations:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: Rounds of the permutation test. 0 for none.
        activate_when_trained:
          type: boolean
      required:
      - study
    ModelState:
      enum:
      - active
      - replaced
      - retired
      - never_used
      type: string
      description: |-
        * `active` - Active
        * `replaced` - Replaced
        * `retired` - Retired
        * `never_used` - Never used
    ModelUploadRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        file:
          type: string
          format: binary
          description: A downloaded or saved model, of at most 10 MB.
      required:
      - file
      - study
    Montage:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        site:
          type: string
          format: uuid
        fingerprint:
          type: string
          maxLength: 64
        format:
          type: string
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
        automatic:
          type: boolean
          description: It is applied unasked. If not, it is only proposed.
        channel_map:
          type: array
          items:
            $ref: '#/components/schemas/ChannelAssignment'
          description: Overrides the file. While it is empty, the site's montage applies.
        channels:
          type: array
          items:
            $ref: '#/components/schemas/Traits'
          description: The layout's channels, as the montage takes them.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - automatic
      - channel_map
      - channels
      - created_at
      - fingerprint
      - format
      - id
      - site
      - tasks
      - updated_at
    MotorIndex:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        study:
          type: string
          format: uuid
        version:
          type: integer
          readOnly: true
          description: Counts from 1 within the study.
        task:
          $ref: '#/components/schemas/Task'
        active:
          type: boolean
          readOnly: true
          default: false
        simulated:
          type: boolean
          readOnly: true
          description: It was fitted on simulated data.
        headline:
          type: object
          additionalProperties: {}
          readOnly: true
          description: The main figures and the warnings.
        code_version:
          type: string
          readOnly: true
        withdrawn_subjects:
          type: integer
          readOnly: true
          description: How many of those it learned from have withdrawn since.
        withdrawal_notice:
          type: string
          nullable: true
          readOnly: true
        changes_notice:
          type: string
          nullable: true
          readOnly: true
          description: Set once data that it was fitted on have changed.
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - active
      - changes_notice
      - code_version
      - created_at
      - headline
      - id
      - simulated
      - study
      - task
      - version
      - withdrawal_notice
      - withdrawn_subjects
    MotorIndexDetail:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        study:
          type: string
          format: uuid
        version:
          type: integer
          readOnly: true
          description: Counts from 1 within the study.
        task:
          $ref: '#/components/schemas/Task'
        active:
          type: boolean
          readOnly: true
          default: false
        simulated:
          type: boolean
          readOnly: true
          description: It was fitted on simulated data.
        headline:
          type: object
          additionalProperties: {}
          readOnly: true
          description: The main figures and the warnings.
        code_version:
          type: string
          readOnly: true
        withdrawn_subjects:
          type: integer
          readOnly: true
          description: How many of those it learned from have withdrawn since.
        withdrawal_notice:
          type: string
          nullable: true
          readOnly: true
        changes_notice:
          type: string
          nullable: true
          readOnly: true
          description: Set once data that it was fitted on have changed.
        created_at:
          type: string
          format: date-time
          readOnly: true
        fitted:
          type: object
          additionalProperties: {}
          nullable: true
          readOnly: true
          description: Features, loadings and warnings. Null unless you see all sites.
      required:
      - active
      - changes_notice
      - code_version
      - created_at
      - fitted
      - headline
      - id
      - simulated
      - study
      - task
      - version
      - withdrawal_notice
      - withdrawn_subjects
    MotorIndexRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        task:
          $ref: '#/components/schemas/Task'
        activate:
          type: boolean
          writeOnly: true
          description: Put it to use at once.
      required:
      - study
      - task
    MuscleEnum:
      enum:
      - tibialis_anterior
      - gastrocnemius_medialis
      - gastrocnemius_lateralis
      - gastrocnemius
      - soleus
      - peroneus_longus
      - peroneus_brevis
      - rectus_femoris
      - vastus_medialis
      - vastus_lateralis
      - biceps_femoris
      - semitendinosus
      - adductor_longus
      - tensor_fasciae_latae
      - gluteus_maximus
      - gluteus_medius
      - erector_spinae
      - longissimus
      - iliocostalis
      - multifidus
      - rectus_abdominis
      - trapezius
      - trapezius_descendens
      - trapezius_transversalis
      - trapezius_ascendens
      - sternocleidomastoid
      - pectoralis_major
      - deltoid
      - deltoid_anterior
      - deltoid_medius
      - deltoid_posterior
      - biceps_brachii
      - triceps_brachii
      - brachioradialis
      - flexor_carpi_radialis
      - flexor_carpi_ulnaris
      - extensor_carpi_radialis
      - extensor_carpi_ulnaris
      - flexor_digitorum
      - extensor_digitorum
      - abductor_pollicis_brevis
      - first_dorsal_interosseus
      - none
      type: string
      description: |-
        * `tibialis_anterior` - tibialis_anterior
        * `gastrocnemius_medialis` - gastrocnemius_medialis
        * `gastrocnemius_lateralis` - gastrocnemius_lateralis
        * `gastrocnemius` - gastrocnemius
        * `soleus` - soleus
        * `peroneus_longus` - peroneus_longus
        * `peroneus_brevis` - peroneus_brevis
        * `rectus_femoris` - rectus_femoris
        * `vastus_medialis` - vastus_medialis
        * `vastus_lateralis` - vastus_lateralis
        * `biceps_femoris` - biceps_femoris
        * `semitendinosus` - semitendinosus
        * `adductor_longus` - adductor_longus
        * `tensor_fasciae_latae` - tensor_fasciae_latae
        * `gluteus_maximus` - gluteus_maximus
        * `gluteus_medius` - gluteus_medius
        * `erector_spinae` - erector_spinae
        * `longissimus` - longissimus
        * `iliocostalis` - iliocostalis
        * `multifidus` - multifidus
        * `rectus_abdominis` - rectus_abdominis
        * `trapezius` - trapezius
        * `trapezius_descendens` - trapezius_descendens
        * `trapezius_transversalis` - trapezius_transversalis
        * `trapezius_ascendens` - trapezius_ascendens
        * `sternocleidomastoid` - sternocleidomastoid
        * `pectoralis_major` - pectoralis_major
        * `deltoid` - deltoid
        * `deltoid_anterior` - deltoid_anterior
        * `deltoid_medius` - deltoid_medius
        * `deltoid_posterior` - deltoid_posterior
        * `biceps_brachii` - biceps_brachii
        * `triceps_brachii` - triceps_brachii
        * `brachioradialis` - brachioradialis
        * `flexor_carpi_radialis` - flexor_carpi_radialis
        * `flexor_carpi_ulnaris` - flexor_carpi_ulnaris
        * `extensor_carpi_radialis` - extensor_carpi_radialis
        * `extensor_carpi_ulnaris` - extensor_carpi_ulnaris
        * `flexor_digitorum` - flexor_digitorum
        * `extensor_digitorum` - extensor_digitorum
        * `abductor_pollicis_brevis` - abductor_pollicis_brevis
        * `first_dorsal_interosseus` - first_dorsal_interosseus
        * `none` - none
    MuscleResults:
      type: object
      properties:
        name:
          type: string
        side:
          type: string
          nullable: true
        indices:
          type: array
          items:
            type: integer
          description: Positions of its channels in the file, from 0.
        rate_hz:
          type: number
          format: double
          nullable: true
        unit:
          type: string
          nullable: true
        bursts_s:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
            maxItems: 2
            minItems: 2
          description: Start and end of each burst, from the first sample.
        windows_s:
          type: object
          additionalProperties:
            type: array
            items:
              type: array
              items:
                type: number
                format: double
              maxItems: 2
              minItems: 2
          description: For each feature family, the stretches analysed.
        features:
          type: object
          additionalProperties:
            type: number
            format: double
            nullable: true
        missing:
          type: object
          additionalProperties:
            type: string
          description: For each null feature, the reason.
        not_measured:
          type: string
          nullable: true
          description: Why the task takes nothing from this sensor.
        passband:
          allOf:
          - $ref: '#/components/schemas/Passband'
          nullable: true
          description: What the signal shows of the equipment's filters.
        quality:
          $ref: '#/components/schemas/Quality'
        muscle:
          type: string
          nullable: true
      required:
      - bursts_s
      - features
      - indices
      - missing
      - muscle
      - name
      - not_measured
      - passband
      - quality
      - rate_hz
      - side
      - unit
      - windows_s
    NameEnum:
      enum:
      - wrist
      type: string
      description: '* `wrist` - wrist'
    NewImportRequest:
      type: object
      properties:
        manifest:
          type: string
          format: binary
        recordings:
          type: array
          items:
            type: string
            format: binary
          description: One ZIP, or the part repeated for each file. Without a manifest,
            an EMG-BIDS data set.
        paths:
          type: array
          items:
            type: string
            minLength: 1
          description: Each file's path in its folder, in the same order.
        subjects:
          type: string
          format: binary
        doses:
          type: string
          format: binary
        date_order:
          oneOf:
          - $ref: '#/components/schemas/DateOrderEnum'
          - $ref: '#/components/schemas/BlankEnum'
        time_zone:
          type: string
          description: Of new sites.
        study:
          type: string
          format: uuid
      required:
      - study
    NewInvitation:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        study:
          type: string
          format: uuid
        site:
          type: string
          format: uuid
          nullable: true
          description: Empty for all sites.
        invitee:
          type: string
          description: Whom it is for, to tell it from other invitations.
          maxLength: 120
        role:
          $ref: '#/components/schemas/RoleEnum'
        ends_at:
          type: string
          format: date-time
          nullable: true
          description: When the membership is to end.
        expires_at:
          type: string
          format: date-time
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
        link:
          type: string
          readOnly: true
          description: Shown only now. It works once.
      required:
      - created_at
      - expires_at
      - id
      - invitee
      - link
      - role
      - study
      - updated_at
    NewSite:
      type: object
      properties:
        name:
          type: string
        time_zone:
          type: string
      required:
      - name
      - time_zone
    NewToken:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          description: What will use it.
          maxLength: 120
        read_only:
          type: boolean
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        token:
          type: string
          readOnly: true
          description: Shown only now.
      required:
      - created_at
      - expires_at
      - id
      - name
      - token
    Notice:
      type: object
      properties:
        code:
          type: string
        message:
          type: string
      required:
      - code
      - message
    NullEnum:
      enum:
      - null
    OriginEnum:
      enum:
      - trained
      - uploaded
      - reference
      type: string
      description: |-
        * `trained` - Trained in this study
        * `uploaded` - Uploaded
        * `reference` - Reference model
    OwnTask:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        study:
          type: string
          format: uuid
        name:
          type: string
          description: Such as Rest, eyes open. Never a subject’s name or group.
          maxLength: 64
        base:
          allOf:
          - $ref: '#/components/schemas/Task'
          title: Based on
          description: |-
            Its recordings are analysed, scored and given control ranges as this task, together with this task’s other recordings. It cannot be changed later.

            * `walk_10m` - 10-metre walk
            * `heel_toe` - Heel-toe tapping
            * `foot_rotation` - Foot rotation
            * `seesaw` - Seesaw
            * `free_walk` - Free walk
            * `elbow_hold` - Elbow hold
            * `rest` - Rest
            * `rest_counting` - Rest while counting
            * `arms_out` - Arms outstretched
            * `weight_hold` - Holding a weight
            * `drink` - Drinking
            * `cross_arms` - Crossing the arms
            * `finger_nose` - Finger to nose
            * `entrainment` - Entrainment
            * `finger_tapping` - Finger tapping
            * `pronation_supination` - Pronation and supination
            * `daily_life` - Daily life
            * `finger_lift` - Finger lift
            * `contraction` - Sustained contraction
            * `other` - Other
        instructions:
          type: string
          description: For the visit page. Left empty, they are those of the base
            task.
          maxLength: 1000
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - base
      - created_at
      - id
      - name
      - study
      - updated_at
    OwnTaskRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        name:
          type: string
          minLength: 1
          description: Such as Rest, eyes open. Never a subject’s name or group.
          maxLength: 64
        base:
          allOf:
          - $ref: '#/components/schemas/Task'
          title: Based on
          description: |-
            Its recordings are analysed, scored and given control ranges as this task, together with this task’s other recordings. It cannot be changed later.

            * `walk_10m` - 10-metre walk
            * `heel_toe` - Heel-toe tapping
            * `foot_rotation` - Foot rotation
            * `seesaw` - Seesaw
            * `free_walk` - Free walk
            * `elbow_hold` - Elbow hold
            * `rest` - Rest
            * `rest_counting` - Rest while counting
            * `arms_out` - Arms outstretched
            * `weight_hold` - Holding a weight
            * `drink` - Drinking
            * `cross_arms` - Crossing the arms
            * `finger_nose` - Finger to nose
            * `entrainment` - Entrainment
            * `finger_tapping` - Finger tapping
            * `pronation_supination` - Pronation and supination
            * `daily_life` - Daily life
            * `finger_lift` - Finger lift
            * `contraction` - Sustained contraction
            * `other` - Other
        instructions:
          type: string
          description: For the visit page. Left empty, they are those of the base
            task.
          maxLength: 1000
      required:
      - base
      - name
      - study
    PaginatedAnalysisList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Analysis'
    PaginatedAuditEventList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/AuditEvent'
    PaginatedEvaluationEntryList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/EvaluationEntry'
    PaginatedEvaluationList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Evaluation'
    PaginatedExportList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Export'
    PaginatedGivenScoreList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/GivenScore'
    PaginatedGivenSessionScoreList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/GivenSessionScore'
    PaginatedImportList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Import'
    PaginatedInvitationList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Invitation'
    PaginatedMedicationDoseList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/MedicationDose'
    PaginatedMembershipList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Membership'
    PaginatedModelList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Model'
    PaginatedMontageList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Montage'
    PaginatedMotorIndexList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/MotorIndex'
    PaginatedOwnTaskList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/OwnTask'
    PaginatedRecordingList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Recording'
    PaginatedSessionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Session'
    PaginatedSiteList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Site'
    PaginatedStudyList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Study'
    PaginatedSubjectList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Subject'
    PaginatedTokenList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Token'
    PartRequest:
      type: object
      properties:
        start_s:
          type: number
          format: double
          description: From the file's first sample.
        end_s:
          type: number
          format: double
        task:
          allOf:
          - $ref: '#/components/schemas/Task'
          description: |-
            Needed unless `own_task` is given.

            * `walk_10m` - 10-metre walk
            * `heel_toe` - Heel-toe tapping
            * `foot_rotation` - Foot rotation
            * `seesaw` - Seesaw
            * `free_walk` - Free walk
            * `elbow_hold` - Elbow hold
            * `rest` - Rest
            * `rest_counting` - Rest while counting
            * `arms_out` - Arms outstretched
            * `weight_hold` - Holding a weight
            * `drink` - Drinking
            * `cross_arms` - Crossing the arms
            * `finger_nose` - Finger to nose
            * `entrainment` - Entrainment
            * `finger_tapping` - Finger tapping
            * `pronation_supination` - Pronation and supination
            * `daily_life` - Daily life
            * `finger_lift` - Finger lift
            * `contraction` - Sustained contraction
            * `other` - Other
        own_task:
          type: string
          format: uuid
          nullable: true
      required:
      - end_s
      - start_s
    Parts:
      type: object
      properties:
        parts:
          type: array
          items:
            $ref: '#/components/schemas/Recording'
      required:
      - parts
    Passband:
      type: object
      properties:
        high_pass:
          allOf:
          - $ref: '#/components/schemas/RollOff'
          nullable: true
        low_pass:
          $ref: '#/components/schemas/RollOff'
        notches_db:
          type: object
          additionalProperties:
            type: integer
          description: 'Of EMG: the spectrum''s dip at 50 and at 60 Hz.'
      required:
      - high_pass
      - low_pass
      - notches_db
    PassedOver:
      type: object
      properties:
        id:
          type: string
          format: uuid
        code:
          type: string
        message:
          type: string
      required:
      - code
      - id
      - message
    PasswordRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
          description: The current one.
        new_password:
          type: string
          minLength: 1
      required:
      - new_password
      - password
    PatchedMedicationDoseRequest:
      type: object
      properties:
        subject:
          type: string
          format: uuid
        taken_at:
          type: string
          format: date-time
          description: Without an offset, in the site's time zone.
        drug:
          type: string
          minLength: 1
          maxLength: 120
        amount_mg:
          type: number
          format: double
          maximum: 100000
          nullable: true
          title: Amount (mg)
    PatchedMembershipRequest:
      type: object
      properties:
        ends_at:
          type: string
          format: date-time
          nullable: true
          description: From then on it grants nothing.
    PatchedOwnTaskRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        name:
          type: string
          minLength: 1
          description: Such as Rest, eyes open. Never a subject’s name or group.
          maxLength: 64
        base:
          allOf:
          - $ref: '#/components/schemas/Task'
          title: Based on
          description: |-
            Its recordings are analysed, scored and given control ranges as this task, together with this task’s other recordings. It cannot be changed later.

            * `walk_10m` - 10-metre walk
            * `heel_toe` - Heel-toe tapping
            * `foot_rotation` - Foot rotation
            * `seesaw` - Seesaw
            * `free_walk` - Free walk
            * `elbow_hold` - Elbow hold
            * `rest` - Rest
            * `rest_counting` - Rest while counting
            * `arms_out` - Arms outstretched
            * `weight_hold` - Holding a weight
            * `drink` - Drinking
            * `cross_arms` - Crossing the arms
            * `finger_nose` - Finger to nose
            * `entrainment` - Entrainment
            * `finger_tapping` - Finger tapping
            * `pronation_supination` - Pronation and supination
            * `daily_life` - Daily life
            * `finger_lift` - Finger lift
            * `contraction` - Sustained contraction
            * `other` - Other
        instructions:
          type: string
          description: For the visit page. Left empty, they are those of the base
            task.
          maxLength: 1000
    PatchedRecordingRequest:
      type: object
      properties:
        session:
          type: string
          format: uuid
        task:
          $ref: '#/components/schemas/Task'
        own_task:
          type: string
          format: uuid
          nullable: true
          description: The study's own task, of which `task` is then the base.
        started_at:
          type: string
          format: date-time
          nullable: true
          description: Empty if it is the session's time.
        rate:
          type: number
          format: double
          nullable: true
          description: In Hz, where the file states none.
          minimum: 1
          maximum: 1000000
        unit:
          type: string
          description: Only where the file does not state it.
          maxLength: 16
        channel_map:
          type: array
          items:
            $ref: '#/components/schemas/ChannelAssignmentRequest'
          description: Overrides the file. While it is empty, the site's montage applies.
        exclusions:
          type: array
          items:
            $ref: '#/components/schemas/ExclusionRequest'
          description: The whole list. Send it without one to undo that one.
        save_montage:
          type: boolean
          writeOnly: true
          description: Keep these answers for the site's other files of this layout.
    PatchedSessionRequest:
      type: object
      properties:
        subject:
          type: string
          format: uuid
        label:
          type: string
          description: Such as baseline or 2 h.
          maxLength: 64
        started_at:
          type: string
          format: date-time
          nullable: true
          description: Without an offset, in the site's time zone.
        started_on:
          type: string
          format: date
          nullable: true
          title: Date
          description: Only where the time of day is not known. Such a visit has no
            time since dose.
        medication_state:
          $ref: '#/components/schemas/MedicationStateEnum'
        updrs_iii:
          type: integer
          maximum: 132
          minimum: 0
          nullable: true
        hoehn_yahr:
          nullable: true
          title: Hoehn and Yahr stage
          oneOf:
          - $ref: '#/components/schemas/HoehnYahrEnum'
          - $ref: '#/components/schemas/NullEnum'
    PatchedSiteRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        name:
          type: string
          minLength: 1
          maxLength: 120
        time_zone:
          type: string
          minLength: 1
          description: Such as Europe/Helsinki.
          maxLength: 64
    PatchedStudyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 120
        description:
          type: string
          maxLength: 4000
        protocol:
          type: array
          items:
            $ref: '#/components/schemas/Task'
          description: The tasks expected at each visit, without the study's own.
            Setting it leaves those in.
        full_protocol:
          type: array
          items:
            type: string
            minLength: 1
          description: The same, with the ids of the study's own tasks in their places.
        examination:
          nullable: true
          description: |-
            The one whose tasks the protocol holds. Setting it makes them the protocol; null changes nothing.

            * `gait_tests` - Standardised gait tests
            * `wrist` - Wrist examination
          oneOf:
          - $ref: '#/components/schemas/ExaminationEnum'
          - $ref: '#/components/schemas/NullEnum'
        blinded:
          type: boolean
          description: Site staff see neither groups nor scores.
        requires_second_factor:
          type: boolean
          description: Members sign in with a one-time code too.
        reference_model:
          type: boolean
          writeOnly: true
          description: 'Of a new study: use the reference model `wrist`, on its non-commercial
            terms (CC BY-NC-SA 4.0).'
    PatchedSubjectRequest:
      type: object
      properties:
        site:
          type: string
          format: uuid
        code:
          type: string
          minLength: 1
          description: The pseudonym in this study. Never a name.
          maxLength: 64
        group:
          type: string
          nullable: true
          minLength: 1
          description: pd, control, unknown, or another name. Null if you are blinded;
            null changes nothing.
          pattern: ^[^\W_][\w -]*$
          maxLength: 32
        sex:
          oneOf:
          - $ref: '#/components/schemas/SexEnum'
          - $ref: '#/components/schemas/BlankEnum'
        birth_year:
          type: integer
          maximum: 32767
          minimum: 1900
          nullable: true
    PlaceResults:
      type: object
      properties:
        name:
          type: string
        side:
          type: string
          nullable: true
        indices:
          type: array
          items:
            type: integer
          description: Positions of its channels in the file, from 0.
        rate_hz:
          type: number
          format: double
          nullable: true
        unit:
          type: string
          nullable: true
        bursts_s:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
            maxItems: 2
            minItems: 2
          description: Start and end of each burst, from the first sample.
        windows_s:
          type: object
          additionalProperties:
            type: array
            items:
              type: array
              items:
                type: number
                format: double
              maxItems: 2
              minItems: 2
          description: For each feature family, the stretches analysed.
        features:
          type: object
          additionalProperties:
            type: number
            format: double
            nullable: true
        missing:
          type: object
          additionalProperties:
            type: string
          description: For each null feature, the reason.
        not_measured:
          type: string
          nullable: true
          description: Why the task takes nothing from this sensor.
        passband:
          allOf:
          - $ref: '#/components/schemas/Passband'
          nullable: true
          description: What the signal shows of the equipment's filters.
        quality:
          $ref: '#/components/schemas/Quality'
        place:
          type: string
          nullable: true
      required:
      - bursts_s
      - features
      - indices
      - missing
      - name
      - not_measured
      - passband
      - place
      - quality
      - rate_hz
      - side
      - unit
      - windows_s
    PlacementEnum:
      enum:
      - foot
      - ankle
      - shank
      - thigh
      - trunk
      - head
      - upper_arm
      - forearm
      - wrist
      - hand
      - finger
      - none
      type: string
      description: |-
        * `foot` - foot
        * `ankle` - ankle
        * `shank` - shank
        * `thigh` - thigh
        * `trunk` - trunk
        * `head` - head
        * `upper_arm` - upper_arm
        * `forearm` - forearm
        * `wrist` - wrist
        * `hand` - hand
        * `finger` - finger
        * `none` - none
    Proposal:
      type: object
      properties:
        duration_s:
          type: number
          format: double
        parts:
          type: array
          items:
            $ref: '#/components/schemas/ProposedPart'
      required:
      - duration_s
      - parts
    ProposedPart:
      type: object
      properties:
        start_s:
          type: number
          format: double
        end_s:
          type: number
          format: double
        task:
          nullable: true
          description: |-
            Null if the label names none.

            * `walk_10m` - 10-metre walk
            * `heel_toe` - Heel-toe tapping
            * `foot_rotation` - Foot rotation
            * `seesaw` - Seesaw
            * `free_walk` - Free walk
            * `elbow_hold` - Elbow hold
            * `rest` - Rest
            * `rest_counting` - Rest while counting
            * `arms_out` - Arms outstretched
            * `weight_hold` - Holding a weight
            * `drink` - Drinking
            * `cross_arms` - Crossing the arms
            * `finger_nose` - Finger to nose
            * `entrainment` - Entrainment
            * `finger_tapping` - Finger tapping
            * `pronation_supination` - Pronation and supination
            * `daily_life` - Daily life
            * `finger_lift` - Finger lift
            * `contraction` - Sustained contraction
            * `other` - Other
          oneOf:
          - $ref: '#/components/schemas/Task'
          - $ref: '#/components/schemas/NullEnum'
        own_task:
          type: string
          format: uuid
          nullable: true
        label:
          type: string
          description: Of the file's mark at its start.
        caution:
          type: string
          nullable: true
      required:
      - caution
      - end_s
      - label
      - own_task
      - start_s
      - task
    Quality:
      type: object
      properties:
        verdict:
          $ref: '#/components/schemas/VerdictEnum'
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
      required:
      - findings
      - verdict
    QualityCounts:
      type: object
      properties:
        passed:
          type: integer
        warned:
          type: integer
          description: Usable, with a warning.
        unusable:
          type: integer
          description: Failed the quality check.
        failed:
          type: integer
          description: Could not be analysed.
        needs_input:
          type: integer
        pending:
          type: integer
      required:
      - failed
      - needs_input
      - passed
      - pending
      - unusable
      - warned
    Reading:
      type: object
      properties:
        basis:
          type: string
          format: uuid
          description: Values under different bases are not comparable.
        version:
          type: integer
        task:
          $ref: '#/components/schemas/Task'
        simulated:
          type: boolean
          description: The basis was fitted on simulated data.
        index:
          type: number
          format: double
          nullable: true
          description: Higher is more parkinsonian.
        withheld:
          type: string
          nullable: true
          description: Why there is no index.
        sensors:
          type: array
          items:
            type: string
          description: Compare only like with like.
        notes:
          type: array
          items:
            type: string
        cautions:
          type: array
          items:
            $ref: '#/components/schemas/ScoreCaution'
          description: 'Of the basis: `training_subject_withdrew` or `training_data_changed`.'
      required:
      - basis
      - cautions
      - index
      - notes
      - sensors
      - simulated
      - task
      - version
      - withheld
    Readings:
      type: object
      properties:
        readings:
          type: array
          items:
            $ref: '#/components/schemas/Reading'
      required:
      - readings
    Reason:
      type: object
      properties:
        feature:
          type: string
        unit:
          type: string
        task:
          $ref: '#/components/schemas/Task'
        muscle:
          type: string
          nullable: true
        side:
          type: string
          nullable: true
        value:
          type: number
          format: double
        control_median:
          type: number
          format: double
        control_range:
          type: array
          items:
            type: number
            format: double
          description: The training controls' 5th and 95th percentile.
        position:
          type: string
          description: '`below`, `within` or `above` that range.'
        direction:
          type: string
          description: 'The group that it pushed towards: `positive` or `control`.'
        log_odds:
          type: number
          format: double
          description: How far it pushed.
        related:
          type: integer
          description: How many correlated features it stands for.
        sign:
          type: string
          description: 'In an examination: the clinical sign that they show.'
        label:
          type: string
        source:
          type: string
      required:
      - control_median
      - control_range
      - direction
      - feature
      - label
      - log_odds
      - muscle
      - position
      - related
      - side
      - source
      - task
      - unit
      - value
    RecipeEnum:
      enum:
      - auto
      - linear
      - gait-svm
      - wavelet-ann
      - wavelet-ann-search
      - wavelet-knn
      - wavelet-knn-search
      - complexity
      - examination
      - differential
      - wavelet-ann-wcc
      - wavelet-ann-wcc-static
      - wavelet-ann-lwe
      - wavelet-ann-lwe-static
      - wavelet-ann-dwe
      - wavelet-ann-dwe-static
      - wavelet-ann-lpc
      - wavelet-ann-lpc-static
      - wavelet-knn-wcc
      - wavelet-knn-wcc-static
      - wavelet-knn-lwe
      - wavelet-knn-lwe-static
      - wavelet-knn-dwe
      - wavelet-knn-dwe-static
      - wavelet-knn-lpc
      - wavelet-knn-lpc-static
      type: string
      description: |-
        * `auto` - auto
        * `linear` - linear
        * `gait-svm` - gait-svm
        * `wavelet-ann` - wavelet-ann
        * `wavelet-ann-search` - wavelet-ann-search
        * `wavelet-knn` - wavelet-knn
        * `wavelet-knn-search` - wavelet-knn-search
        * `complexity` - complexity
        * `examination` - examination
        * `differential` - differential
        * `wavelet-ann-wcc` - wavelet-ann-wcc
        * `wavelet-ann-wcc-static` - wavelet-ann-wcc-static
        * `wavelet-ann-lwe` - wavelet-ann-lwe
        * `wavelet-ann-lwe-static` - wavelet-ann-lwe-static
        * `wavelet-ann-dwe` - wavelet-ann-dwe
        * `wavelet-ann-dwe-static` - wavelet-ann-dwe-static
        * `wavelet-ann-lpc` - wavelet-ann-lpc
        * `wavelet-ann-lpc-static` - wavelet-ann-lpc-static
        * `wavelet-knn-wcc` - wavelet-knn-wcc
        * `wavelet-knn-wcc-static` - wavelet-knn-wcc-static
        * `wavelet-knn-lwe` - wavelet-knn-lwe
        * `wavelet-knn-lwe-static` - wavelet-knn-lwe-static
        * `wavelet-knn-dwe` - wavelet-knn-dwe
        * `wavelet-knn-dwe-static` - wavelet-knn-dwe-static
        * `wavelet-knn-lpc` - wavelet-knn-lpc
        * `wavelet-knn-lpc-static` - wavelet-knn-lpc-static
    Recording:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        session:
          type: string
          format: uuid
        task:
          $ref: '#/components/schemas/Task'
        own_task:
          type: string
          format: uuid
          nullable: true
          description: The study's own task, of which `task` is then the base.
        started_at:
          type: string
          format: date-time
          nullable: true
          description: Empty if it is the session's time.
        rate:
          type: number
          format: double
          nullable: true
          description: In Hz, where the file states none.
          minimum: 1
          maximum: 1000000
        unit:
          type: string
          description: Only where the file does not state it.
          maxLength: 16
        channel_map:
          type: array
          items:
            $ref: '#/components/schemas/ChannelAssignment'
          description: Overrides the file. While it is empty, the site's montage applies.
        exclusions:
          type: array
          items:
            $ref: '#/components/schemas/Exclusion'
          description: The whole list. Send it without one to undo that one.
        status:
          allOf:
          - $ref: '#/components/schemas/Status'
          readOnly: true
        message:
          type: string
          readOnly: true
          description: Why it failed or waits.
        needs:
          type: array
          items:
            type: string
          readOnly: true
          description: rate, unit or channels.
        simulated:
          type: boolean
          readOnly: true
        sha256:
          type: string
          readOnly: true
        size_bytes:
          type: integer
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
        split_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          description: Since when its parts count in its place.
        whole:
          type: string
          format: uuid
          readOnly: true
          nullable: true
          description: 'Of a part: what was split.'
        start_s:
          type: number
          format: double
          readOnly: true
          nullable: true
          description: 'Of a part: where it starts in the whole.'
        end_s:
          type: number
          format: double
          readOnly: true
          nullable: true
          description: 'Of a part: where it ends in the whole.'
      required:
      - created_at
      - end_s
      - id
      - message
      - needs
      - session
      - sha256
      - simulated
      - size_bytes
      - split_at
      - start_s
      - status
      - task
      - updated_at
      - whole
    RecordingRequest:
      type: object
      properties:
        session:
          type: string
          format: uuid
        task:
          $ref: '#/components/schemas/Task'
        own_task:
          type: string
          format: uuid
          nullable: true
          description: The study's own task, of which `task` is then the base.
        started_at:
          type: string
          format: date-time
          nullable: true
          description: Empty if it is the session's time.
        rate:
          type: number
          format: double
          nullable: true
          description: In Hz, where the file states none.
          minimum: 1
          maximum: 1000000
        unit:
          type: string
          description: Only where the file does not state it.
          maxLength: 16
        channel_map:
          type: array
          items:
            $ref: '#/components/schemas/ChannelAssignmentRequest'
          description: Overrides the file. While it is empty, the site's montage applies.
        exclusions:
          type: array
          items:
            $ref: '#/components/schemas/ExclusionRequest'
          description: The whole list. Send it without one to undo that one.
        save_montage:
          type: boolean
          writeOnly: true
          description: Keep these answers for the site's other files of this layout.
      required:
      - session
      - task
    ReferenceRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        name:
          allOf:
          - $ref: '#/components/schemas/NameEnum'
          description: |-
            Left out, `wrist`.

            * `wrist` - wrist
      required:
      - study
    Reset:
      type: object
      properties:
        link:
          type: string
          readOnly: true
          description: Works once, within 24 hours.
      required:
      - link
    ResetRequest:
      type: object
      properties:
        credential:
          allOf:
          - $ref: '#/components/schemas/CredentialEnum'
          writeOnly: true
      required:
      - credential
    ResponseVisit:
      type: object
      properties:
        session:
          type: string
          format: uuid
        label:
          type: string
        started_at:
          type: string
          format: date-time
          nullable: true
        started_on:
          type: string
          format: date
          nullable: true
          description: Where only the date is known.
        medication_state:
          $ref: '#/components/schemas/MedicationStateEnum'
        updrs_iii:
          type: integer
          nullable: true
        baseline:
          type: boolean
        hours:
          type: number
          format: double
          nullable: true
          description: Since the day's dose, so negative for a baseline.
        index:
          type: number
          format: double
          nullable: true
        withheld:
          type: string
          nullable: true
          description: Why it has no index that compares with the others.
        notes:
          type: array
          items:
            type: string
      required:
      - baseline
      - hours
      - index
      - label
      - medication_state
      - notes
      - session
      - started_at
      - started_on
      - updrs_iii
      - withheld
    Results:
      type: object
      properties:
        task:
          $ref: '#/components/schemas/Task'
        feature_version:
          type: integer
          description: Of reading, quality and segmentation, on which every feature
            rests.
        family_versions:
          type: object
          additionalProperties:
            type: integer
          description: Of each feature family. One not listed is 1.
        simulated:
          type: boolean
        duration_s:
          type: number
          format: double
        channels:
          type: array
          items:
            $ref: '#/components/schemas/MuscleResults'
          description: The EMG channels.
        pairs:
          type: array
          items:
            $ref: '#/components/schemas/PlaceResults'
          description: Features of two sensors together.
        body:
          type: array
          items:
            $ref: '#/components/schemas/PlaceResults'
          description: Features of the recording as a whole.
        heel_strikes_s:
          $ref: '#/components/schemas/HeelStrikes'
        heel_strikes_unknown_side_s:
          type: array
          items:
            type: number
            format: double
          description: Of a leg whose sensors have no side.
        heel_strike_method:
          type: string
          nullable: true
        quality:
          $ref: '#/components/schemas/Quality'
        warnings:
          type: array
          items:
            type: string
        score:
          $ref: '#/components/schemas/Score'
        accelerometers:
          type: array
          items:
            $ref: '#/components/schemas/PlaceResults'
        gyroscopes:
          type: array
          items:
            $ref: '#/components/schemas/PlaceResults'
        insoles:
          type: array
          items:
            $ref: '#/components/schemas/PlaceResults'
      required:
      - accelerometers
      - body
      - channels
      - duration_s
      - family_versions
      - feature_version
      - gyroscopes
      - heel_strike_method
      - heel_strikes_s
      - heel_strikes_unknown_side_s
      - insoles
      - pairs
      - quality
      - score
      - simulated
      - task
      - warnings
    RoleEnum:
      enum:
      - manager
      - investigator
      - staff
      - monitor
      type: string
      description: |-
        * `manager` - Manager
        * `investigator` - Investigator
        * `staff` - Site staff
        * `monitor` - Monitor
    RollOff:
      type: object
      properties:
        edge_hz:
          type: number
          format: double
          description: Roughly where the slope begins.
        db_per_octave:
          type: integer
          description: In the steepest octave. The body alone seldom gives more than
            25.
        end_db:
          type: integer
          description: The spectral density at that end of the spectrum, against 1
            unit²/Hz.
      required:
      - db_per_octave
      - edge_hz
      - end_db
    Score:
      type: object
      properties:
        probability:
          type: number
          format: double
          nullable: true
        withheld:
          type: string
          nullable: true
          description: Why there is no probability.
        interval:
          type: array
          items:
            type: number
            format: double
          nullable: true
        prevalence:
          type: number
          format: double
          nullable: true
          description: The share of patients that the probability assumes.
        out_of_fold:
          type: boolean
          description: The model was trained on this subject, so a fold without them
            scored it.
        withheld_code:
          type: string
          nullable: true
          description: Stable, such as `quality`, `no_model` or `blinded`.
        reasons:
          type: array
          items:
            $ref: '#/components/schemas/Reason'
          description: The features that pushed it most, each way.
        recordings:
          type: array
          items:
            type: string
            format: uuid
          description: Those that the probability rests on.
        passed_over:
          type: array
          items:
            $ref: '#/components/schemas/PassedOver'
          description: Those that could not be used.
        by_task:
          type: array
          items:
            $ref: '#/components/schemas/TaskScore'
        accuracy:
          allOf:
          - $ref: '#/components/schemas/Accuracy'
          nullable: true
          description: Where tasks or a side are missing, in place of the model's.
        cautions:
          type: array
          items:
            $ref: '#/components/schemas/ScoreCaution'
          description: Show them with the probability. With `near_chance`, show that
            in its place.
        see_session:
          type: boolean
          description: 'The model scores a session''s tasks together: fetch `sessions/ID/score/`.'
        model:
          allOf:
          - $ref: '#/components/schemas/ScoringModel'
          nullable: true
      required:
      - accuracy
      - by_task
      - cautions
      - interval
      - model
      - out_of_fold
      - passed_over
      - prevalence
      - probability
      - reasons
      - recordings
      - see_session
      - withheld
      - withheld_code
    ScoreCaution:
      type: object
      properties:
        code:
          type: string
          description: Such as `near_chance`, `other_device`, `training_data_changed`
            or `model_retired`.
        message:
          type: string
      required:
      - code
      - message
    ScoringModel:
      type: object
      properties:
        id:
          type: string
          format: uuid
        version:
          type: integer
        recipe:
          type: string
        positive:
          type: string
          description: The group whose probability is given.
        negative:
          type: string
          description: The group that it is told from. Keys that say `control` speak
            of this group.
        simulated:
          type: boolean
          description: It was trained on simulated data, and says nothing about real
            patients.
        origin:
          type: string
          description: One of `trained`, `uploaded`, `reference`.
        credit:
          type: object
          additionalProperties: {}
          nullable: true
          description: Its data's `title`, `source`, `terms` and `limits`.
      required:
      - credit
      - id
      - negative
      - origin
      - positive
      - recipe
      - simulated
      - version
    Session:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        subject:
          type: string
          format: uuid
        label:
          type: string
          description: Such as baseline or 2 h.
          maxLength: 64
        started_at:
          type: string
          format: date-time
          nullable: true
          description: Without an offset, in the site's time zone.
        started_on:
          type: string
          format: date
          nullable: true
          title: Date
          description: Only where the time of day is not known. Such a visit has no
            time since dose.
        since_dose:
          allOf:
          - $ref: '#/components/schemas/SinceDose'
          nullable: true
          readOnly: true
          description: The last dose in the 24 hours up to the visit's start.
        medication_state:
          $ref: '#/components/schemas/MedicationStateEnum'
        updrs_iii:
          type: integer
          maximum: 132
          minimum: 0
          nullable: true
        hoehn_yahr:
          nullable: true
          title: Hoehn and Yahr stage
          oneOf:
          - $ref: '#/components/schemas/HoehnYahrEnum'
          - $ref: '#/components/schemas/NullEnum'
        locked_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          description: Since when nothing in it can be changed.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - locked_at
      - since_dose
      - subject
      - updated_at
    SessionRequest:
      type: object
      properties:
        subject:
          type: string
          format: uuid
        label:
          type: string
          description: Such as baseline or 2 h.
          maxLength: 64
        started_at:
          type: string
          format: date-time
          nullable: true
          description: Without an offset, in the site's time zone.
        started_on:
          type: string
          format: date
          nullable: true
          title: Date
          description: Only where the time of day is not known. Such a visit has no
            time since dose.
        medication_state:
          $ref: '#/components/schemas/MedicationStateEnum'
        updrs_iii:
          type: integer
          maximum: 132
          minimum: 0
          nullable: true
        hoehn_yahr:
          nullable: true
          title: Hoehn and Yahr stage
          oneOf:
          - $ref: '#/components/schemas/HoehnYahrEnum'
          - $ref: '#/components/schemas/NullEnum'
      required:
      - subject
    SessionScore:
      type: object
      properties:
        probability:
          type: number
          format: double
          nullable: true
        withheld:
          type: string
          nullable: true
          description: Why there is no probability.
        interval:
          type: array
          items:
            type: number
            format: double
          nullable: true
        prevalence:
          type: number
          format: double
          nullable: true
          description: The share of patients that the probability assumes.
        out_of_fold:
          type: boolean
          description: The model was trained on this subject, so a fold without them
            scored it.
        withheld_code:
          type: string
          nullable: true
          description: Stable, such as `quality`, `no_model` or `blinded`.
        reasons:
          type: array
          items:
            $ref: '#/components/schemas/Reason'
          description: The features that pushed it most, each way.
        recordings:
          type: array
          items:
            type: string
            format: uuid
          description: Those that the probability rests on.
        passed_over:
          type: array
          items:
            $ref: '#/components/schemas/PassedOver'
          description: Those that could not be used.
        by_task:
          type: array
          items:
            $ref: '#/components/schemas/TaskScore'
        accuracy:
          allOf:
          - $ref: '#/components/schemas/Accuracy'
          nullable: true
          description: Where tasks or a side are missing, in place of the model's.
        cautions:
          type: array
          items:
            $ref: '#/components/schemas/ScoreCaution'
          description: Show them with the probability. With `near_chance`, show that
            in its place.
        see_session:
          type: boolean
          description: 'The model scores a session''s tasks together: fetch `sessions/ID/score/`.'
        model:
          allOf:
          - $ref: '#/components/schemas/ScoringModel'
          nullable: true
        others:
          type: array
          items:
            $ref: '#/components/schemas/Score'
          description: Of further models, where the session's tasks have different
            ones.
        earlier:
          type: array
          items:
            $ref: '#/components/schemas/GivenSessionScore'
          description: Each model's last score, where it no longer holds. Its first
            cautions say why.
      required:
      - accuracy
      - by_task
      - cautions
      - earlier
      - interval
      - model
      - others
      - out_of_fold
      - passed_over
      - prevalence
      - probability
      - reasons
      - recordings
      - see_session
      - withheld
      - withheld_code
    SexEnum:
      enum:
      - f
      - m
      type: string
      description: |-
        * `f` - Female
        * `m` - Male
    SideEnum:
      enum:
      - left
      - right
      - none
      type: string
      description: |-
        * `left` - left
        * `right` - right
        * `none` - none
    SinceDose:
      type: object
      properties:
        dose:
          $ref: '#/components/schemas/TakenDose'
        hours:
          type: number
          format: double
      required:
      - dose
      - hours
    Site:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        study:
          type: string
          format: uuid
        name:
          type: string
          maxLength: 120
        time_zone:
          type: string
          description: Such as Europe/Helsinki.
          maxLength: 64
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - name
      - study
      - time_zone
      - updated_at
    SiteCounts:
      type: object
      properties:
        subjects:
          type: integer
        groups:
          type: object
          additionalProperties:
            type: integer
          description: Subjects by group. Empty if you are blinded.
        sessions:
          type: integer
        recordings:
          type: integer
        quality:
          $ref: '#/components/schemas/QualityCounts'
        id:
          type: string
          format: uuid
        name:
          type: string
      required:
      - groups
      - id
      - name
      - quality
      - recordings
      - sessions
      - subjects
    SiteRequest:
      type: object
      properties:
        study:
          type: string
          format: uuid
        name:
          type: string
          minLength: 1
          maxLength: 120
        time_zone:
          type: string
          minLength: 1
          description: Such as Europe/Helsinki.
          maxLength: 64
      required:
      - name
      - study
      - time_zone
    SplitRequest:
      type: object
      properties:
        parts:
          type: array
          items:
            $ref: '#/components/schemas/PartRequest'
          description: They must not overlap.
          maxItems: 100
      required:
      - parts
    Spread:
      type: object
      properties:
        subjects:
          type: integer
          description: Those who have a value.
        median:
          type: number
          format: double
          nullable: true
        quartiles:
          type: array
          items:
            type: number
            format: double
          nullable: true
          description: The first and the third.
          maxItems: 2
          minItems: 2
      required:
      - median
      - quartiles
      - subjects
    StageEnum:
      enum:
      - checking
      - problems
      - ready
      - importing
      - done
      - failed
      - discarded
      type: string
      description: |-
        * `checking` - Checking
        * `problems` - Has problems
        * `ready` - Ready to import
        * `importing` - Importing
        * `done` - Imported
        * `failed` - Failed
        * `discarded` - Discarded
    Standing:
      type: object
      properties:
        state:
          $ref: '#/components/schemas/ModelState'
        since:
          type: string
          format: date-time
          nullable: true
        replaced:
          type: array
          items:
            $ref: '#/components/schemas/Handover'
          description: The models that its last activation took tasks from.
        replaced_by:
          type: array
          items:
            $ref: '#/components/schemas/Handover'
          description: Those that have taken tasks from it since.
        would_replace:
          type: array
          items:
            $ref: '#/components/schemas/Handover'
          description: Those that activating it now would take tasks from.
      required:
      - replaced
      - replaced_by
      - since
      - state
      - would_replace
    Statement:
      type: object
      properties:
        headline:
          type: string
        detail:
          type: string
      required:
      - detail
      - headline
    Status:
      enum:
      - queued
      - running
      - needs_input
      - done
      - failed
      type: string
      description: |-
        * `queued` - Queued
        * `running` - Running
        * `needs_input` - Needs input
        * `done` - Done
        * `failed` - Failed
    Study:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 120
        description:
          type: string
          maxLength: 4000
        protocol:
          type: array
          items:
            $ref: '#/components/schemas/Task'
          description: The tasks expected at each visit, without the study's own.
            Setting it leaves those in.
        full_protocol:
          type: array
          items:
            type: string
          description: The same, with the ids of the study's own tasks in their places.
        examination:
          nullable: true
          description: |-
            The one whose tasks the protocol holds. Setting it makes them the protocol; null changes nothing.

            * `gait_tests` - Standardised gait tests
            * `wrist` - Wrist examination
          oneOf:
          - $ref: '#/components/schemas/ExaminationEnum'
          - $ref: '#/components/schemas/NullEnum'
        blinded:
          type: boolean
          description: Site staff see neither groups nor scores.
        requires_second_factor:
          type: boolean
          description: Members sign in with a one-time code too.
        simulated:
          type: boolean
          readOnly: true
          description: Its subjects are simulated.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - name
      - simulated
      - updated_at
    StudyCounts:
      type: object
      properties:
        subjects:
          type: integer
        groups:
          type: object
          additionalProperties:
            type: integer
          description: Subjects by group. Empty if you are blinded.
        sessions:
          type: integer
        recordings:
          type: integer
        quality:
          $ref: '#/components/schemas/QualityCounts'
      required:
      - groups
      - quality
      - recordings
      - sessions
      - subjects
    StudyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 120
        description:
          type: string
          maxLength: 4000
        protocol:
          type: array
          items:
            $ref: '#/components/schemas/Task'
          description: The tasks expected at each visit, without the study's own.
            Setting it leaves those in.
        full_protocol:
          type: array
          items:
            type: string
            minLength: 1
          description: The same, with the ids of the study's own tasks in their places.
        examination:
          nullable: true
          description: |-
            The one whose tasks the protocol holds. Setting it makes them the protocol; null changes nothing.

            * `gait_tests` - Standardised gait tests
            * `wrist` - Wrist examination
          oneOf:
          - $ref: '#/components/schemas/ExaminationEnum'
          - $ref: '#/components/schemas/NullEnum'
        blinded:
          type: boolean
          description: Site staff see neither groups nor scores.
        requires_second_factor:
          type: boolean
          description: Members sign in with a one-time code too.
        reference_model:
          type: boolean
          writeOnly: true
          description: 'Of a new study: use the reference model `wrist`, on its non-commercial
            terms (CC BY-NC-SA 4.0).'
      required:
      - name
    StudySummary:
      type: object
      properties:
        simulated:
          type: boolean
          description: The study's subjects are simulated.
        counted_at:
          type: string
          format: date-time
          description: 'Of `sites` and `total`: in a large study up to 60 s ago.'
        sites:
          type: array
          items:
            $ref: '#/components/schemas/SiteCounts'
        total:
          allOf:
          - $ref: '#/components/schemas/StudyCounts'
          description: Over the sites that you may see.
        attention:
          $ref: '#/components/schemas/Attention'
      required:
      - attention
      - counted_at
      - simulated
      - sites
      - total
    Subject:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        site:
          type: string
          format: uuid
        code:
          type: string
          description: The pseudonym in this study. Never a name.
          maxLength: 64
        group:
          type: string
          nullable: true
          description: pd, control, unknown, or another name. Null if you are blinded;
            null changes nothing.
          pattern: ^[^\W_][\w -]*$
          maxLength: 32
        sex:
          oneOf:
          - $ref: '#/components/schemas/SexEnum'
          - $ref: '#/components/schemas/BlankEnum'
        birth_year:
          type: integer
          maximum: 32767
          minimum: 1900
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - code
      - created_at
      - id
      - site
      - updated_at
    SubjectRequest:
      type: object
      properties:
        site:
          type: string
          format: uuid
        code:
          type: string
          minLength: 1
          description: The pseudonym in this study. Never a name.
          maxLength: 64
        group:
          type: string
          nullable: true
          minLength: 1
          description: pd, control, unknown, or another name. Null if you are blinded;
            null changes nothing.
          pattern: ^[^\W_][\w -]*$
          maxLength: 32
        sex:
          oneOf:
          - $ref: '#/components/schemas/SexEnum'
          - $ref: '#/components/schemas/BlankEnum'
        birth_year:
          type: integer
          maximum: 32767
          minimum: 1900
          nullable: true
      required:
      - code
      - site
    SubjectValue:
      type: object
      properties:
        subject:
          type: string
          format: uuid
        level:
          type: string
          description: The subject's group or site.
        value:
          type: number
          format: double
      required:
      - level
      - subject
      - value
    TakenDose:
      type: object
      properties:
        id:
          type: string
          format: uuid
        taken_at:
          type: string
          format: date-time
        drug:
          type: string
        amount_mg:
          type: number
          format: double
          nullable: true
      required:
      - amount_mg
      - drug
      - id
      - taken_at
    Tallies:
      type: object
      properties:
        counts:
          type: array
          items:
            $ref: '#/components/schemas/Tally'
          description: One for each task, or one for all where the recipe joins them.
        unsuited:
          type: string
          nullable: true
          description: Why the recipe would be refused, and which would suit.
      required:
      - counts
      - unsuited
    Tally:
      type: object
      properties:
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
        positive:
          type: integer
          description: Subjects with a usable recording.
        control:
          type: integer
          description: The same of `negative`, whichever group that is.
        shortfall:
          type: string
          nullable: true
          description: Why training would be refused.
      required:
      - control
      - positive
      - shortfall
      - tasks
    TargetEnum:
      enum:
      - updrs_iii
      type: string
      description: '* `updrs_iii` - updrs_iii'
    Task:
      enum:
      - walk_10m
      - heel_toe
      - foot_rotation
      - seesaw
      - free_walk
      - elbow_hold
      - rest
      - rest_counting
      - arms_out
      - weight_hold
      - drink
      - cross_arms
      - finger_nose
      - entrainment
      - finger_tapping
      - pronation_supination
      - daily_life
      - finger_lift
      - contraction
      - other
      type: string
      description: |-
        * `walk_10m` - 10-metre walk
        * `heel_toe` - Heel-toe tapping
        * `foot_rotation` - Foot rotation
        * `seesaw` - Seesaw
        * `free_walk` - Free walk
        * `elbow_hold` - Elbow hold
        * `rest` - Rest
        * `rest_counting` - Rest while counting
        * `arms_out` - Arms outstretched
        * `weight_hold` - Holding a weight
        * `drink` - Drinking
        * `cross_arms` - Crossing the arms
        * `finger_nose` - Finger to nose
        * `entrainment` - Entrainment
        * `finger_tapping` - Finger tapping
        * `pronation_supination` - Pronation and supination
        * `daily_life` - Daily life
        * `finger_lift` - Finger lift
        * `contraction` - Sustained contraction
        * `other` - Other
    TaskScore:
      type: object
      properties:
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Task'
        probability:
          type: number
          format: double
        interval:
          type: array
          items:
            type: number
            format: double
        recordings:
          type: array
          items:
            type: string
            format: uuid
      required:
      - interval
      - probability
      - recordings
      - tasks
    Timeline:
      type: object
      properties:
        visits:
          type: array
          items:
            $ref: '#/components/schemas/TimelineVisit'
          description: Oldest first, and the undated last.
        doses:
          type: array
          items:
            $ref: '#/components/schemas/TakenDose'
      required:
      - doses
      - visits
    TimelineScore:
      type: object
      properties:
        model:
          type: string
          format: uuid
        positive:
          type: string
          description: The group whose likelihood it is.
        negative:
          type: string
          description: The group that it is told from.
        simulated:
          type: boolean
        probability:
          type: number
          format: double
          nullable: true
        interval:
          type: array
          items:
            type: number
            format: double
          nullable: true
        withheld:
          type: string
          nullable: true
        cautions:
          type: array
          items:
            $ref: '#/components/schemas/ScoreCaution'
          description: Show them with the probability.
        created_at:
          type: string
          format: date-time
      required:
      - cautions
      - created_at
      - interval
      - model
      - negative
      - positive
      - probability
      - simulated
      - withheld
    TimelineVisit:
      type: object
      properties:
        session:
          type: string
          format: uuid
        label:
          type: string
        started_at:
          type: string
          format: date-time
          nullable: true
        started_on:
          type: string
          format: date
          nullable: true
          description: Where only the date is known.
        medication_state:
          $ref: '#/components/schemas/MedicationStateEnum'
        updrs_iii:
          type: integer
          nullable: true
        since_dose:
          allOf:
          - $ref: '#/components/schemas/SinceDose'
          nullable: true
        scores:
          type: array
          items:
            $ref: '#/components/schemas/TimelineScore'
          description: Those of active models that are up to date.
        earlier_scores:
          type: array
          items:
            $ref: '#/components/schemas/TimelineScore'
          description: Each model's last score, where it no longer holds. Its first
            cautions say why.
        readings:
          type: array
          items:
            $ref: '#/components/schemas/Reading'
      required:
      - earlier_scores
      - label
      - medication_state
      - readings
      - scores
      - session
      - since_dose
      - started_at
      - started_on
      - updrs_iii
    Token:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          description: What will use it.
          maxLength: 120
        read_only:
          type: boolean
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - created_at
      - expires_at
      - id
      - name
    TokenRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: What will use it.
          maxLength: 120
        read_only:
          type: boolean
        days:
          type: integer
          maximum: 365
          minimum: 1
          writeOnly: true
          default: 90
          description: It expires after so many, or with the token that makes it if
            that is sooner.
        code:
          type: string
          writeOnly: true
          minLength: 1
          description: Needed if you sign in with one.
      required:
      - name
    Traits:
      type: object
      properties:
        name:
          type: string
        kind:
          $ref: '#/components/schemas/KindEnum'
        muscle:
          type: string
          nullable: true
        placement:
          type: string
          nullable: true
        axis:
          type: string
          nullable: true
        side:
          type: string
          nullable: true
        unit:
          type: string
          nullable: true
          description: What the file's own numbers are in.
        rate_hz:
          type: number
          format: double
          nullable: true
      required:
      - axis
      - kind
      - muscle
      - name
      - placement
      - rate_hz
      - side
      - unit
    TroubledRecording:
      type: object
      properties:
        id:
          type: string
          format: uuid
        session:
          type: string
          format: uuid
        task:
          $ref: '#/components/schemas/Task'
        own_task:
          type: string
          format: uuid
          nullable: true
        status:
          type: string
          description: '`done` means that it failed the quality check.'
        message:
          type: string
      required:
      - id
      - message
      - own_task
      - session
      - status
      - task
    UploadRequest:
      type: object
      properties:
        session:
          type: string
          format: uuid
        task:
          allOf:
          - $ref: '#/components/schemas/Task'
          description: |-
            Needed unless `own_task` is given.

            * `walk_10m` - 10-metre walk
            * `heel_toe` - Heel-toe tapping
            * `foot_rotation` - Foot rotation
            * `seesaw` - Seesaw
            * `free_walk` - Free walk
            * `elbow_hold` - Elbow hold
            * `rest` - Rest
            * `rest_counting` - Rest while counting
            * `arms_out` - Arms outstretched
            * `weight_hold` - Holding a weight
            * `drink` - Drinking
            * `cross_arms` - Crossing the arms
            * `finger_nose` - Finger to nose
            * `entrainment` - Entrainment
            * `finger_tapping` - Finger tapping
            * `pronation_supination` - Pronation and supination
            * `daily_life` - Daily life
            * `finger_lift` - Finger lift
            * `contraction` - Sustained contraction
            * `other` - Other
        own_task:
          type: string
          format: uuid
          nullable: true
          description: The study's own task, of which `task` is then the base.
        file:
          type: array
          items:
            type: string
            format: binary
          description: Exactly as the device wrote it. Repeat the part for a recording
            of several files.
        started_at:
          type: string
          format: date-time
          nullable: true
          description: Empty if it is the session's time.
        rate:
          type: number
          format: double
          nullable: true
          description: In Hz, where the file states none.
          minimum: 1
          maximum: 1000000
        unit:
          type: string
          description: Only where the file does not state it.
          maxLength: 16
        channel_map:
          type: array
          items:
            $ref: '#/components/schemas/ChannelAssignmentRequest'
          description: Overrides the file. While it is empty, the site's montage applies.
      required:
      - file
      - session
    VerdictEnum:
      enum:
      - pass
      - warn
      - fail
      type: string
      description: |-
        * `pass` - pass
        * `warn` - warn
        * `fail` - fail
    Walk:
      type: object
      properties:
        recording:
          type: string
          format: uuid
        simulated:
          type: boolean
        duration_s:
          type: number
          format: double
        curves:
          type: array
          items:
            $ref: '#/components/schemas/Curve'
        doses:
          type: array
          items:
            $ref: '#/components/schemas/DoseMark'
          description: Taken during the walk.
        counted_from:
          allOf:
          - $ref: '#/components/schemas/DoseMark'
          nullable: true
          description: The first during the walk, or the last before it.
      required:
      - counted_from
      - curves
      - doses
      - duration_s
      - recording
      - simulated
    WithdrawalRequest:
      type: object
      properties:
        confirmation:
          type: string
          minLength: 1
          description: The subject's code.
      required:
      - confirmation
    Words:
      type: object
      properties:
        improvement:
          $ref: '#/components/schemas/Statement'
        best_effect:
          $ref: '#/components/schemas/Statement'
        wearing_off:
          $ref: '#/components/schemas/Statement'
        cautions:
          type: array
          items:
            type: string
      required:
      - best_effect
      - cautions
      - improvement
      - wearing_off
    Error:
      type: object
      required:
      - code
      - detail
      - fields
      properties:
        code:
          type: string
          description: Stable. Each response lists its own; more may be added.
        detail:
          type: string
          description: For people. Its wording may change.
        fields:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: What is wrong with each field. Empty unless the input is at
            fault.
  securitySchemes:
    token:
      type: apiKey
      in: header
      name: Authorization
      description: Token-based authentication with required prefix "Token"
  responses:
    Error400:
      description: |-
        - `invalid`: The request is not valid.
        - `parse_error`: The body is not the JSON or form that its Content-Type states.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    Error401:
      description: |-
        - `not_authenticated`: No token was sent.
        - `authentication_failed`: The token is wrong, expired or revoked.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    Error403:
      description: '- `permission_denied`: Your role or token may not do this.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    Error404:
      description: '- `not_found`: There is nothing at this address, or it is not
        yours to see.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    Error405:
      description: '- `method_not_allowed`: The route does not take this method. `Allow`
        lists those it takes.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    Error406:
      description: '- `not_acceptable`: The `Accept` header rules out what the route
        gives.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    Error409:
      description: |-
        - `conflict`: Someone changed the record since the version in `If-Match`. Nothing was saved.
        - `locked`: The session is locked.
        - `not_ready`: The work behind it is not done.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    Error413:
      description: '- `too_large`: The body is over the size limit.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    Error415:
      description: '- `unsupported_media_type`: The route does not take this Content-Type.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    Error429:
      description: '- `throttled`: Too many requests. Wait for the seconds in `Retry-After`.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
      headers:
        Retry-After:
          description: Seconds to wait.
          required: true
          schema:
            type: integer
    Error500:
      description: '- `server_error`: emgweb itself failed. Tell your administrator
        the time and the route.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    Error503:
      description: '- `unavailable`: The database or the file store cannot be reached.
        Try again after `Retry-After` seconds.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
      headers:
        Retry-After:
          description: Seconds to wait.
          required: true
          schema:
            type: integer
