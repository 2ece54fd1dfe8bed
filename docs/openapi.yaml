openapi: 3.0.3
info:
  title: FCAP Planner API
  version: '1'
  description: 'Frequency planning for cellular networks. Send `Authorization: Token
    KEY`, with the key from your account page. Whatever is not shared with you answers
    404.'
paths:
  /api/v1/account/:
    get:
      operationId: account_retrieve
      description: Who you are.
      tags:
      - account
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/account/password/:
    post:
      operationId: account_password_create
      description: Changes your password, and revokes your token. Make a new one on
        your account page.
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
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/account/token/:
    post:
      operationId: account_token_create
      description: Makes a new token. The old one stops working.
      tags:
      - account
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Token'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    delete:
      operationId: account_token_destroy
      description: Revokes your token.
      tags:
      - account
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/imports/:
    get:
      operationId: imports_list
      description: Your files on their way into a network. Nobody else sees them.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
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
      - name: search
        required: false
        in: query
        description: A search term.
        schema:
          type: string
      tags:
      - imports
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedImportSummaryList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    post:
      operationId: imports_create
      description: 'Uploads the files of a new network. Large ones are read by a worker:
        watch `stage`.'
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewImportRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/imports/{id}/:
    get:
      operationId: imports_retrieve
      description: Your files on their way into a network. Nobody else sees them.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - imports
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    patch:
      operationId: imports_partial_update
      description: Changes the given options, and makes the preview again.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - imports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedImportChangesRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedImportChangesRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedImportChangesRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    delete:
      operationId: imports_destroy
      description: Discards the files. A network that they became stays.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - imports
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/imports/{id}/confirm/:
    post:
      operationId: imports_confirm_create
      description: Imports, whole or not at all. `stage` ends as `finished`, or `preview`
        with `error`.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - imports
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/imports/{id}/differences.{kind}:
    get:
      operationId: imports_differences_download
      description: 'With `mode=replace`: every cell and relation that is new, gone
        or renamed.'
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - xlsx
        required: true
      tags:
      - imports
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/imports/{id}/faults.{kind}:
    get:
      operationId: imports_faults_download
      description: Every faulty row, and every name that matched no cell.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - xlsx
        required: true
      tags:
      - imports
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/imports/template.{kind}:
    get:
      operationId: imports_template_download
      description: A table of cells in our own columns, to fill in.
      parameters:
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - xlsx
        required: true
      tags:
      - imports
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/:
    get:
      operationId: networks_list
      description: Networks that you own, or that are shared with you.
      parameters:
      - in: query
        name: name
        schema:
          type: string
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: owner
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
      - name: search
        required: false
        in: query
        description: A search term.
        schema:
          type: string
      - in: query
        name: synthetic
        schema:
          type: boolean
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNetworkList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    post:
      operationId: networks_create
      description: Reads the files into a network that is ready to run. Options become
        its rules.
      tags:
      - networks
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewNetworkRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Network'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/:
    get:
      operationId: networks_retrieve
      description: Networks that you own, or that are shared with you.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Network'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    patch:
      operationId: networks_partial_update
      description: Changes the name or the description. The owner may also change
        `upload_copies`.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedNetworkRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedNetworkRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedNetworkRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Network'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    delete:
      operationId: networks_destroy
      description: Deletes the network with its plans, runs and studies. Only its
        owner may.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/audit/:
    get:
      operationId: networks_audit_retrieve
      description: Scores the plan on the network as it is today, under the network's
        rules.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: rules
        schema:
          enum:
          - network
          - own
          type: string
          x-spec-enum-id: 3c550c0b0560b13b
          default: network
          minLength: 1
        description: With `own`, the rules that a run set for itself replace the network's.
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Audit'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/audit/cells/:
    get:
      operationId: networks_audit_cells_list
      description: The audit, cell by cell.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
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
      - in: query
        name: rules
        schema:
          enum:
          - network
          - own
          type: string
          x-spec-enum-id: 3c550c0b0560b13b
          default: network
          minLength: 1
        description: With `own`, the rules that a run set for itself replace the network's.
      - in: query
        name: worst
        schema:
          enum:
          - interference
          - blocked_traffic
          - violations
          - neighbours_co_channel
          - neighbours_adjacent_channel
          - demand
          - retunes
          - ambiguous_bsics
          - hopping_load
          - traffic_hit
          - estimated_share
          - source
          - suspicions
          - prach_clashes
          - trxs_needed
          type: string
          x-spec-enum-id: 4611dd1a528837ad
          minLength: 1
        description: Sort by this, highest first.
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCellScoreList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/cells.{kind}:
    get:
      operationId: networks_cells_download
      description: The stations with their current channels, in columns that import
        again.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - geojson
          - kml
          - xlsx
        required: true
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/geo+json:
              schema:
                type: object
                additionalProperties: {}
            application/vnd.google-earth.kml+xml:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/clashes/:
    get:
      operationId: networks_clashes_retrieve
      description: The carriers that one cell interferes with, or is too close to.
      parameters:
      - in: query
        name: cell
        schema:
          type: string
          minLength: 1
        description: The cell's name.
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: rules
        schema:
          enum:
          - network
          - own
          type: string
          x-spec-enum-id: 3c550c0b0560b13b
          default: network
          minLength: 1
        description: With `own`, the rules that a run set for itself replace the network's.
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Clashes'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/drift/:
    get:
      operationId: networks_drift
      description: What the last files with `mode=replace` showed, against the plan
        that was handed over.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Drift'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/drift/changes.{kind}:
    get:
      operationId: networks_drift_changes_download
      description: The change list of what is still to do, from what is on air now.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - xlsx
        required: true
      - in: query
        name: wave
        schema:
          type: integer
          minimum: 1
        description: Only this wave.
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/files/:
    post:
      operationId: networks_files_create
      description: Adds cells, a plan, neighbours, interference or traffic, or replaces
        the network.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AddedFilesRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Network'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/history/:
    get:
      operationId: networks_history_list
      description: The plans that have been current, latest first. Adopt one to go
        back to it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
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
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAdoptionList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/imports/:
    post:
      operationId: networks_imports_create
      description: Uploads files that add to this network or replace it, after a preview.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AddedFilesRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/learn-rules/:
    post:
      operationId: networks_learn_rules_create
      description: Accepts the rules that are offered to a network which was stored
        without any.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rules'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/locks/:
    post:
      operationId: networks_locks_create
      description: Locks or unlocks cells. Runs leave the assignment of a locked cell
        as it is.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LocksRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/LocksRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/LocksRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Locks'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/neighbour-changes/:
    get:
      operationId: networks_neighbour_changes
      description: Lists for new cells, and what to add, remove and update in the
        others.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NeighbourReview'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/neighbour-changes.{kind}:
    get:
      operationId: networks_neighbour_changes_download
      description: The proposals as a table.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - xlsx
        required: true
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/neighbour-changes/accept/:
    post:
      operationId: networks_neighbour_changes_accept
      description: Makes the changes in the stored network, as one revision.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NeighbourAcceptanceRequest'
            examples:
              Example:
                value:
                  changes:
                  - cell: A1
                    neighbour: B2
                    action: add
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NeighbourAcceptanceRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NeighbourAcceptanceRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Revision'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/neighbours/:
    get:
      operationId: networks_neighbours_retrieve
      description: One cell's neighbours, listed or estimated, with their distances.
      parameters:
      - in: query
        name: cell
        schema:
          type: string
          minLength: 1
        description: The cell's name.
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Neighbours'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/outputs/:
    get:
      operationId: networks_outputs_retrieve
      description: The operator's own files that a plan can be written as, from uploads
        open to you.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outputs'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/revisions/:
    get:
      operationId: networks_revisions_list
      description: The revisions of one network, newest first.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: is_undone
        schema:
          type: boolean
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: 17fbd627ae67c489
          enum:
          - adoption
          - creation
          - edit
          - import
          - lock
          - neighbours
          - rules
          - undo
      - in: query
        name: network
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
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
      - name: search
        required: false
        in: query
        description: A search term.
        schema:
          type: string
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRevisionList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/rules/:
    get:
      operationId: networks_rules_retrieve
      description: The rules that plans are made and scored under.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rules'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    put:
      operationId: networks_rules_update
      description: Replaces all rules. The preset stays unless one is given.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RuleChangesRequest'
            examples:
              Example:
                value:
                  channels: 1-24
                  site_separation: 2
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RuleChangesRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RuleChangesRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rules'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    patch:
      operationId: networks_rules_partial_update
      description: Changes the given rules. Null goes back to the preset's value.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRuleChangesRequest'
            examples:
              Example:
                value:
                  channels: 1-24
                  site_separation: 2
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedRuleChangesRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedRuleChangesRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rules'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/networks/{id}/zones/:
    get:
      operationId: networks_zones
      description: The zones, with their sizes and limits. Each station names its
        own in `zone`.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Zones'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    post:
      operationId: networks_zones_save
      description: Makes a zone, or changes the one of that name. What is not given
        stays as it is.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - networks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ZoneChangeRequest'
            examples:
              Example:
                value:
                  name: Border
                  cells:
                  - A1
                  - A2
                  grow: 2
                  channels: 1-12
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Zone'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    delete:
      operationId: networks_zones_delete
      description: Deletes a zone with its limits. Its cells stay in the network.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
        required: true
      tags:
      - networks
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/:
    get:
      operationId: plans_list
      description: 'Plans: imported, made by runs, or changed by hand. A plan''s channels
        never change.'
      parameters:
      - in: query
        name: network
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: origin
        schema:
          type: string
          x-spec-enum-id: 19ec262103c3cb80
          enum:
          - edit
          - import
          - merge
          - run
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
      - name: search
        required: false
        in: query
        description: A search term.
        schema:
          type: string
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPlanList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    post:
      operationId: plans_create
      description: Imports a plan from a table or an .ass file. It does not become
        the current one.
      tags:
      - plans
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewPlanRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/:
    get:
      operationId: plans_retrieve
      description: 'Plans: imported, made by runs, or changed by hand. A plan''s channels
        never change.'
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    patch:
      operationId: plans_partial_update
      description: Renames a plan.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPlanRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedPlanRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedPlanRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    delete:
      operationId: plans_destroy
      description: Deletes a plan that was never current, and that no run needs.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/adopt/:
    post:
      operationId: plans_adopt_create
      description: |-
        Applies what this plan changes, even to locked cells. Answers with the current plan.

        Where a later change altered one of the same cells, it answers 409 until you choose.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AdoptionChoiceRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AdoptionChoiceRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AdoptionChoiceRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AdoptedPlan'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/adoption/:
    get:
      operationId: plans_adoption_retrieve
      description: What adopting this plan would change. With no choice, it wins the
        conflicts.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: on_conflict
        schema:
          enum:
          - plan
          - today
          - whole
          type: string
          x-spec-enum-id: 440d7df9d2d1214a
          minLength: 1
        description: In the cells in conflict, take the values of the `plan` or keep
          those of `today`. `whole` takes the plan's in all cells, and so drops every
          later change.
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AdoptionPreview'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/assign/:
    post:
      operationId: plans_assign_create
      description: Makes a new plan, in which one cell has the given values, such
        as its BSIC or PCI.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AssignmentChangeRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AssignmentChangeRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AssignmentChangeRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/assignments/:
    get:
      operationId: plans_assignments_list
      description: Each cell's assignment, in order of name.
      parameters:
      - in: query
        name: cell
        schema:
          type: string
          minLength: 1
        description: Only the cell of this name.
      - in: path
        name: id
        schema:
          type: integer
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
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAssignmentList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/audit/:
    get:
      operationId: plans_audit_retrieve
      description: Scores the plan on the network as it is today, under the network's
        rules.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: rules
        schema:
          enum:
          - network
          - own
          type: string
          x-spec-enum-id: 3c550c0b0560b13b
          default: network
          minLength: 1
        description: With `own`, the rules that a run set for itself replace the network's.
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Audit'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/audit/cells/:
    get:
      operationId: plans_audit_cells_list
      description: The audit, cell by cell.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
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
      - in: query
        name: rules
        schema:
          enum:
          - network
          - own
          type: string
          x-spec-enum-id: 3c550c0b0560b13b
          default: network
          minLength: 1
        description: With `own`, the rules that a run set for itself replace the network's.
      - in: query
        name: worst
        schema:
          enum:
          - interference
          - blocked_traffic
          - violations
          - neighbours_co_channel
          - neighbours_adjacent_channel
          - demand
          - retunes
          - ambiguous_bsics
          - hopping_load
          - traffic_hit
          - estimated_share
          - source
          - suspicions
          - prach_clashes
          - trxs_needed
          type: string
          x-spec-enum-id: 4611dd1a528837ad
          minLength: 1
        description: Sort by this, highest first.
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCellScoreList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/bsics/:
    get:
      operationId: plans_bsics_retrieve
      description: What each BSIC of the pool would change for one cell.
      parameters:
      - in: query
        name: cell
        schema:
          type: string
          minLength: 1
        description: The cell's name.
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BsicRanking'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/change/:
    post:
      operationId: plans_change_create
      description: Makes a new plan, in which one carrier is changed, added or removed.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CarrierChangeRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CarrierChangeRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CarrierChangeRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/changes/:
    get:
      operationId: plans_changes_retrieve
      description: How many carriers, BCCHs, BSICs and neighbour relations the plan
        changes.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: reverse
        schema:
          type: boolean
          default: false
        description: The list for rolling back.
      - in: query
        name: wave
        schema:
          type: integer
          minimum: 1
        description: Only this wave.
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the plan or run before. If not given, the plan that
          this one replaced when it was adopted, else the current plan; and cells
          that were changed since it was made then stay as they are, as in its adoption.
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Changes'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/changes.{kind}:
    get:
      operationId: plans_changes_file
      description: A row for each TRX that changes, with BSC, LAC, CI, old and new.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - xlsx
        required: true
      - in: query
        name: reverse
        schema:
          type: boolean
          default: false
        description: The list for rolling back.
      - in: query
        name: wave
        schema:
          type: integer
          minimum: 1
        description: Only this wave.
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the plan or run before. If not given, the plan that
          this one replaced when it was adopted, else the current plan; and cells
          that were changed since it was made then stay as they are, as in its adoption.
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/clashes/:
    get:
      operationId: plans_clashes_retrieve
      description: The carriers that one cell interferes with, or is too close to.
      parameters:
      - in: query
        name: cell
        schema:
          type: string
          minLength: 1
        description: The cell's name.
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: rules
        schema:
          enum:
          - network
          - own
          type: string
          x-spec-enum-id: 3c550c0b0560b13b
          default: network
          minLength: 1
        description: With `own`, the rules that a run set for itself replace the network's.
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Clashes'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/compare/:
    get:
      operationId: plans_compare_retrieve
      description: This plan against another, both scored under the network's rules.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: rules
        schema:
          enum:
          - network
          - own
          type: string
          x-spec-enum-id: 3c550c0b0560b13b
          default: network
          minLength: 1
        description: With `own`, the rules that a run set for itself replace the network's.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the plan before. If not given, the current plan.
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comparison'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/neighbours/:
    get:
      operationId: plans_neighbours_retrieve
      description: One cell's neighbours, listed or estimated, with their distances.
      parameters:
      - in: query
        name: cell
        schema:
          type: string
          minLength: 1
        description: The cell's name.
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Neighbours'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/outputs/{kind}/:
    get:
      operationId: plans_outputs_retrieve
      description: |-
        The plan in one of the operator's own files.

        It is for the owner and the uploader, unless the network's `upload_copies` allows more.
        The header `FCAP-Notes` is a JSON list of what to know before loading it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - osmo-bsc
          - raml
          - raml-reverse
          - write-back
        required: true
      - in: query
        name: upload
        schema:
          type: integer
        description: The kept upload to write into, from the network's `outputs/`.
      - in: query
        name: wave
        schema:
          type: integer
          minimum: 1
        description: Only this wave.
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the plan or run before. If not given, the plan that
          this one replaced when it was adopted, else the current plan; and cells
          that were changed since it was made then stay as they are, as in its adoption.
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/plan.{kind}:
    get:
      operationId: plans_download
      description: |-
        The plan as a file. `xml` is a Nokia RAML plan, and `cfg` an osmo-bsc configuration.

        With `wave`, it is the plan that is on air after that wave.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - ass
          - cfg
          - csv
          - geojson
          - kml
          - xlsx
          - xml
        required: true
      - in: query
        name: wave
        schema:
          type: integer
          minimum: 1
        description: Only this wave.
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/geo+json:
              schema:
                type: object
                additionalProperties: {}
            application/vnd.google-earth.kml+xml:
              schema:
                type: string
                format: binary
            text/plain:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/ranking/:
    get:
      operationId: plans_ranking_retrieve
      description: What each channel would cost one carrier, or each PCI one cell.
      parameters:
      - in: query
        name: carrier
        schema:
          type: integer
        description: 0 is the BCCH. One past the last is a new one.
        required: true
      - in: query
        name: cell
        schema:
          type: string
          minLength: 1
        description: The cell's name.
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Ranking'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/roots/:
    get:
      operationId: plans_roots_retrieve
      description: What each first PRACH root would change for one cell.
      parameters:
      - in: query
        name: cell
        schema:
          type: string
          minLength: 1
        description: The cell's name.
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RootRanking'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/stale-neighbours.{kind}:
    get:
      operationId: plans_stale_file
      description: The neighbour relations that hold a BCCH, BSIC or PCI which changes.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - xlsx
        required: true
      - in: query
        name: reverse
        schema:
          type: boolean
          default: false
        description: The list for rolling back.
      - in: query
        name: wave
        schema:
          type: integer
          minimum: 1
        description: Only this wave.
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the plan or run before. If not given, the plan that
          this one replaced when it was adopted, else the current plan; and cells
          that were changed since it was made then stay as they are, as in its adoption.
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/plans/{id}/waves/:
    get:
      operationId: plans_waves_retrieve
      description: 'The changes in waves: as asked here, as kept, or as the run asked.'
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the plan or run before. If not given, the plan that
          this one replaced when it was adopted, else the current plan; and cells
          that were changed since it was made then stay as they are, as in its adoption.
      tags:
      - plans
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Waves'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    post:
      operationId: plans_waves_create
      description: Cuts the changes into waves anew, and keeps those. An empty body
        keeps none.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CutRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CutRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CutRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Waves'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/relations/:
    get:
      operationId: relations_list
      description: Uploaded neighbours, separations and interference, each from `cell`
        to `other`.
      parameters:
      - in: query
        name: cell
        schema:
          type: string
      - in: query
        name: neighbour
        schema:
          type: boolean
      - in: query
        name: network
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: other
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
      - name: search
        required: false
        in: query
        description: A search term.
        schema:
          type: string
      tags:
      - relations
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRelationList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    post:
      operationId: relations_create
      description: Adds a relation. For many, add a file to the network.
      tags:
      - relations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RelationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RelationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RelationRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Relation'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/relations/{id}/:
    get:
      operationId: relations_retrieve
      description: Uploaded neighbours, separations and interference, each from `cell`
        to `other`.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - relations
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Relation'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    patch:
      operationId: relations_partial_update
      description: Changes a relation.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - relations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRelationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedRelationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedRelationRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Relation'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    delete:
      operationId: relations_destroy
      description: Deletes a relation.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - relations
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/revisions/:
    get:
      operationId: revisions_list
      description: Every import, edit, rule, lock and adoption, newest first.
      parameters:
      - in: query
        name: is_undone
        schema:
          type: boolean
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: 17fbd627ae67c489
          enum:
          - adoption
          - creation
          - edit
          - import
          - lock
          - neighbours
          - rules
          - undo
      - in: query
        name: network
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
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
      - name: search
        required: false
        in: query
        description: A search term.
        schema:
          type: string
      tags:
      - revisions
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRevisionList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/revisions/{id}/:
    get:
      operationId: revisions_retrieve
      description: Every import, edit, rule, lock and adoption, newest first.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - revisions
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Revision'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/revisions/{id}/changes/:
    get:
      operationId: revisions_changes_list
      description: Each value that it changed, before and after.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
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
      tags:
      - revisions
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRevisionDetailList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/revisions/{id}/neighbour-changes.{kind}:
    get:
      operationId: revisions_neighbour_changes_download
      description: The changes to neighbour lists that this revision accepted, as
        a table.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - xlsx
        required: true
      tags:
      - revisions
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/revisions/{id}/undo/:
    post:
      operationId: revisions_undo_create
      description: Takes it back whole, as a new revision. 409 names the later ones
        that are in the way.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - revisions
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Revision'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/:
    get:
      operationId: runs_list
      description: Runs. Each keeps the input and the rules that it started with.
      parameters:
      - in: query
        name: in_study
        schema:
          type: boolean
        description: A point of a study.
      - in: query
        name: network
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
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
      - name: search
        required: false
        in: query
        description: A search term.
        schema:
          type: string
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: a73cbc69e213ab1e
          enum:
          - cancelled
          - failed
          - finished
          - queued
          - running
      - in: query
        name: study
        schema:
          type: integer
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRunList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    post:
      operationId: runs_create
      description: Queues a run. Options given here hold for this run alone, over
        the network's rules.
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewRunRequest'
            examples:
              Example:
                value:
                  network: 1
                  seconds: 10
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewRunRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewRunRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/:
    get:
      operationId: runs_retrieve
      description: Runs. Each keeps the input and the rules that it started with.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    delete:
      operationId: runs_destroy
      description: Deletes a run.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/cancel/:
    post:
      operationId: runs_cancel_create
      description: Stops the run and keeps its best plan. A run that has ended stays
        as it is.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/cells/:
    get:
      operationId: runs_cells_list
      description: Each cell's assignment, scores and cluster.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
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
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRunCellList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/changes/:
    get:
      operationId: runs_changes_retrieve
      description: How many carriers, BCCHs, BSICs and neighbour relations the plan
        changes.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: reverse
        schema:
          type: boolean
          default: false
        description: The list for rolling back.
      - in: query
        name: wave
        schema:
          type: integer
          minimum: 1
        description: Only this wave.
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the plan or run before. If not given, the plan that
          this one replaced when it was adopted, else the current plan; and cells
          that were changed since it was made then stay as they are, as in its adoption.
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Changes'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/changes.{kind}:
    get:
      operationId: runs_changes_file
      description: A row for each TRX that changes, with BSC, LAC, CI, old and new.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - xlsx
        required: true
      - in: query
        name: reverse
        schema:
          type: boolean
          default: false
        description: The list for rolling back.
      - in: query
        name: wave
        schema:
          type: integer
          minimum: 1
        description: Only this wave.
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the plan or run before. If not given, the plan that
          this one replaced when it was adopted, else the current plan; and cells
          that were changed since it was made then stay as they are, as in its adoption.
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/compare/:
    get:
      operationId: runs_compare_retrieve
      description: This run's plan against another's, both scored under the network's
        rules.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: rules
        schema:
          enum:
          - network
          - own
          type: string
          x-spec-enum-id: 3c550c0b0560b13b
          default: network
          minLength: 1
        description: With `own`, the rules that a run set for itself replace the network's.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the run before. If not given, the current plan.
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comparison'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/continue/:
    post:
      operationId: runs_continue_create
      description: Queues a new run that starts from this run's plan.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithOptionsRequest'
            examples:
              Example:
                value:
                  seconds: 10
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/WithOptionsRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/WithOptionsRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/outcome/:
    get:
      operationId: runs_outcome_retrieve
      description: The cost after each stage, why the run stopped, and the audit of
        its plan.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcome'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/outputs/{kind}/:
    get:
      operationId: runs_outputs_retrieve
      description: |-
        The plan in one of the operator's own files.

        It is for the owner and the uploader, unless the network's `upload_copies` allows more.
        The header `FCAP-Notes` is a JSON list of what to know before loading it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - osmo-bsc
          - raml
          - raml-reverse
          - write-back
        required: true
      - in: query
        name: upload
        schema:
          type: integer
        description: The kept upload to write into, from the network's `outputs/`.
      - in: query
        name: wave
        schema:
          type: integer
          minimum: 1
        description: Only this wave.
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the plan or run before. If not given, the plan that
          this one replaced when it was adopted, else the current plan; and cells
          that were changed since it was made then stay as they are, as in its adoption.
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/plan.{kind}:
    get:
      operationId: runs_download
      description: |-
        The plan as a file. `xml` is a Nokia RAML plan, and `cfg` an osmo-bsc configuration.

        With `wave`, it is the plan that is on air after that wave.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - ass
          - cfg
          - csv
          - geojson
          - kml
          - xlsx
          - xml
        required: true
      - in: query
        name: wave
        schema:
          type: integer
          minimum: 1
        description: Only this wave.
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/geo+json:
              schema:
                type: object
                additionalProperties: {}
            application/vnd.google-earth.kml+xml:
              schema:
                type: string
                format: binary
            text/plain:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/progress/:
    get:
      operationId: runs_progress_retrieve
      description: The convergence so far, and the jobs that the run is spread over.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Progress'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/retry/:
    post:
      operationId: runs_retry_create
      description: Queues a new run on the same input.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/stale-neighbours.{kind}:
    get:
      operationId: runs_stale_file
      description: The neighbour relations that hold a BCCH, BSIC or PCI which changes.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - xlsx
        required: true
      - in: query
        name: reverse
        schema:
          type: boolean
          default: false
        description: The list for rolling back.
      - in: query
        name: wave
        schema:
          type: integer
          minimum: 1
        description: Only this wave.
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the plan or run before. If not given, the plan that
          this one replaced when it was adopted, else the current plan; and cells
          that were changed since it was made then stay as they are, as in its adoption.
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/runs/{id}/waves/:
    get:
      operationId: runs_waves_retrieve
      description: 'The changes in waves: as asked here, as kept, or as the run asked.'
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: wave_size
        schema:
          type: integer
          maximum: 10000000
          minimum: 1
        description: Orders the changes into waves of at most so many cells, none
          of which breaks a rule.
      - in: query
        name: waves_by_bsc
        schema:
          type: boolean
        description: Orders the changes into a wave for each BSC, or into several
          where a size is given too.
      - in: query
        name: with
        schema:
          type: integer
        description: The id of the plan or run before. If not given, the plan that
          this one replaced when it was adopted, else the current plan; and cells
          that were changed since it was made then stay as they are, as in its adoption.
      tags:
      - runs
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Waves'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    post:
      operationId: runs_waves_create
      description: Cuts the changes into waves anew, and keeps those. An empty body
        keeps none.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CutRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CutRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CutRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Waves'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/shares/:
    get:
      operationId: shares_list
      description: Who has access to your networks, besides the owner. Only the owner
        changes that.
      parameters:
      - in: query
        name: network
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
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
        name: role
        schema:
          type: string
          x-spec-enum-id: 1c69976e95ab1399
          enum:
          - editor
          - viewer
      - name: search
        required: false
        in: query
        description: A search term.
        schema:
          type: string
      tags:
      - shares
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedShareList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    post:
      operationId: shares_create
      description: Shares a network with a user or a group, or sets the role that
        they have.
      tags:
      - shares
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ShareRequest'
            examples:
              Example:
                value:
                  network: 1
                  user: colleague
                  role: viewer
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ShareRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ShareRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Share'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/shares/{id}/:
    get:
      operationId: shares_retrieve
      description: Who has access to your networks, besides the owner. Only the owner
        changes that.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - shares
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Share'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    patch:
      operationId: shares_partial_update
      description: Changes the role.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - shares
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRoleRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedRoleRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedRoleRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Share'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    delete:
      operationId: shares_destroy
      description: Takes the access away.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - shares
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/stations/:
    get:
      operationId: stations_list
      description: The cells of your networks.
      parameters:
      - in: query
        name: arfcn
        schema:
          type: integer
      - in: query
        name: band
        schema:
          type: string
          x-spec-enum-id: 5e66a36ab8cbea11
          enum:
          - DCS1800
          - E-GSM900
          - GSM850
          - P-GSM900
          - PCS1900
          - R-GSM900
        description: |+
          A cell stays in its band. If not given, its channels decide.

      - in: query
        name: bsc
        schema:
          type: string
      - in: query
        name: channel
        schema:
          type: integer
      - in: query
        name: ci
        schema:
          type: string
      - in: query
        name: indoor
        schema:
          type: boolean
      - in: query
        name: lac
        schema:
          type: string
      - in: query
        name: lat__gte
        schema:
          type: number
          format: float
      - in: query
        name: lat__lte
        schema:
          type: number
          format: float
      - in: query
        name: locked
        schema:
          type: boolean
      - in: query
        name: lon__gte
        schema:
          type: number
          format: float
      - in: query
        name: lon__lte
        schema:
          type: number
          format: float
      - in: query
        name: name
        schema:
          type: string
      - in: query
        name: network
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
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
      - name: search
        required: false
        in: query
        description: A search term.
        schema:
          type: string
      - in: query
        name: site
        schema:
          type: string
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 47ad0554cb97d96c
          enum:
          - external
          - 'off'
          - on air
          - planned
        description: |+
          A cell that is off neither interferes nor gets carriers. An external one is on air, but is planned by someone else.

      - in: query
        name: x__gte
        schema:
          type: number
          format: float
      - in: query
        name: x__lte
        schema:
          type: number
          format: float
      - in: query
        name: y__gte
        schema:
          type: number
          format: float
      - in: query
        name: y__lte
        schema:
          type: number
          format: float
      - in: query
        name: zone
        schema:
          type: string
      - in: query
        name: zone__icontains
        schema:
          type: string
      tags:
      - stations
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStationList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    post:
      operationId: stations_create
      description: Adds a cell. Giving it channels makes a new current plan.
      tags:
      - stations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StationRequest'
            examples:
              Example:
                value:
                  network: 1
                  name: C1
                  lat: 24.95
                  lon: 121.22
                  erlangs: 6
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/StationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/StationRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Station'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/stations/{id}/:
    get:
      operationId: stations_retrieve
      description: The cells of your networks.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - stations
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Station'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    patch:
      operationId: stations_partial_update
      description: Changes a cell. A new assignment makes a new current plan.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - stations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedStationRequest'
            examples:
              Example:
                value:
                  erlangs: 6
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedStationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedStationRequest'
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Station'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    delete:
      operationId: stations_destroy
      description: Deletes a cell and its relations.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - stations
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/stations/delete/:
    post:
      operationId: stations_delete_create
      description: Deletes the named cells and their relations, as one revision.
      tags:
      - stations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CellsRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CellsRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CellsRequest'
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/status/:
    get:
      operationId: status_retrieve
      description: Whether a worker is alive, and this server's limits.
      tags:
      - status
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ServerStatus'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/studies/:
    get:
      operationId: studies_list
      description: 'Studies: the paper''s experiment, blocks to refarm, or a sweep
        over one thing.'
      parameters:
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: 039c15a4d546c162
          enum:
          - experiment
          - parameter
          - refarming
          - retunes
          - spectrum
      - in: query
        name: network
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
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
      - name: search
        required: false
        in: query
        description: A search term.
        schema:
          type: string
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: a73cbc69e213ab1e
          enum:
          - cancelled
          - failed
          - finished
          - queued
          - running
      tags:
      - studies
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStudyList'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    post:
      operationId: studies_create
      description: Queues a study. The options hold for each of its points, `seconds`
        too.
      tags:
      - studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewStudyRequest'
            examples:
              Example:
                value:
                  network: 1
                  kind: spectrum
                  seconds: 5
        required: true
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/studies/{id}/:
    get:
      operationId: studies_retrieve
      description: 'Studies: the paper''s experiment, blocks to refarm, or a sweep
        over one thing.'
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - studies
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
    delete:
      operationId: studies_destroy
      description: Deletes a study and its runs.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - studies
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/studies/{id}/cancel/:
    post:
      operationId: studies_cancel_create
      description: Stops the study. The points that are done stay.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - studies
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/studies/{id}/results/:
    get:
      operationId: studies_results_retrieve
      description: |-
        The results so far. Each of `points` names its run and its plan.

        A spectrum sweep adds `smallest`, the fewest channels that met the rules. An experiment
        adds `measured` and, on the paper's network, `printed`, both by radius and method.
        A study of retunes adds `today`, the current plan's interference. One of refarming
        has its points in the order of their `rank`, and adds today's `channel_use`.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - studies
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
  /api/v1/studies/{id}/results.{kind}:
    get:
      operationId: studies_download
      description: The results as a table.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - xlsx
        required: true
      tags:
      - studies
      security:
      - tokenAuth: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: A refusal, with its cause.
components:
  schemas:
    Account:
      type: object
      properties:
        username:
          type: string
        groups:
          type: array
          items:
            type: string
      required:
      - groups
      - username
    AddedFilesRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        file:
          type: array
          items:
            type: string
            format: binary
          description: One or more, in any order.
        mode:
          enum:
          - add
          - replace
          type: string
          x-spec-enum-id: e5d07f409a3431e5
          default: add
          description: With `replace`, the files are the whole network now, and are
            read with the options of the last such import unless others are given.
        crs:
          type: string
          description: The coordinate system of projected positions, such as EPSG:25832;
            'plain' for none.
        column:
          type: array
          items:
            type: string
          description: FIELD=HEADER reads the column with this header as that field,
            in each file that has it. FIELD= reads no column as that field.
        where:
          type: array
          items:
            type: string
          description: HEADER=VALUE keeps only the rows with this value, in each file
            that has the header. Several values for one header are alternatives.
        sheet:
          type: array
          items:
            type: string
          description: Read only this sheet of a workbook.
        skip_bad_rows:
          type: boolean
          description: Go on without faulty rows, and list them. Of rows that disagree,
            the first stays.
        encoding:
          type: string
          description: The encoding of text files that have no byte-order mark, such
            as cp1250.
        decimal:
          type: string
          description: The decimal mark in columns where 1,234 or 1.234 could be read
            both ways.
        zero:
          type: string
          description: Whether a 0 after the carriers of a 900 MHz cell is a channel
            or pads the row.
        letter_o:
          type: string
          description: Whether O in a longitude is east (Ost) or west (Ouest, Oeste).
        bsic:
          type: string
          description: Whether the BSIC 37 is NCC 3 and BCC 7, or the number 37, where
            no value shows it.
        unassigned:
          type: string
          description: The status of cells that a current plan gives no channels.
            If not given, runs plan them; 'ask' refuses the files if there are any.
        thresholds:
          type: string
          description: 'For Huawei''s counters S364 to S370: the BSC''s neighbour
            cell interference level thresholds 1 to 7, in dB or as they are set (dB
            + 64).'
        earfcn:
          type: string
          description: Whether an LTE carrier such as 1815 is an EARFCN or a frequency
            in MHz, where the file does not show it.
        ncs:
          type: string
          description: Whether 13 in a column Ncs is the index of a zero correlation
            zone or the cyclic shift itself, where no value shows it.
        off_cells:
          enum:
          - 'on'
          - 'off'
          - ''
          type: string
          x-spec-enum-id: 3bd1fea2f14d31ac
          description: Whether cells that are off go on air, if the files give them
            channels or a PCI.
      required:
      - file
    AdoptedPlan:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        name:
          type: string
          maxLength: 200
        id:
          type: integer
          readOnly: true
        network:
          type: integer
          readOnly: true
        origin:
          enum:
          - import
          - run
          - edit
          - merge
          type: string
          x-spec-enum-id: 19ec262103c3cb80
          readOnly: true
        current:
          type: boolean
          readOnly: true
        run:
          type: integer
          readOnly: true
          nullable: true
        parent:
          type: integer
          readOnly: true
          nullable: true
        cell_count:
          type: integer
          readOnly: true
        carrier_count:
          type: integer
          readOnly: true
        rules:
          type: object
          additionalProperties: {}
          readOnly: true
          description: The rules that its run set over the network's.
        notes:
          type: array
          items:
            type: string
          readOnly: true
          description: What its import assumed or left out.
        created_by:
          type: string
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        refarmings:
          type: array
          items:
            type: object
            description: A block of channels that is cleared, and the new carrier
              in its middle.
            properties:
              mhz:
                type: number
                format: double
              guard:
                type: number
                format: double
              zone:
                type: string
                nullable: true
              buffer:
                type: number
                format: double
              cells:
                type: integer
              freed_channels:
                type: array
                items:
                  type: integer
              must_move:
                type: integer
              centre_mhz:
                type: number
                format: double
                nullable: true
              lte_band:
                type: integer
                nullable: true
              earfcn:
                type: integer
                nullable: true
              nr_arfcn:
                type: integer
                nullable: true
            required:
            - buffer
            - cells
            - centre_mhz
            - earfcn
            - freed_channels
            - guard
            - lte_band
            - mhz
            - must_move
            - nr_arfcn
            - zone
          readOnly: true
          description: The blocks that adopting it blocks.
        moved_locked_cells:
          type: array
          items:
            type: string
          readOnly: true
          description: The plan differs from what their locks hold. The locks follow
            it.
        carrier_counts:
          type: array
          items:
            type: object
            properties:
              cell:
                type: string
              old:
                type: integer
              new:
                type: integer
            required:
            - cell
            - new
            - old
          readOnly: true
          description: Cells whose `trx` follows the plan.
        changed_cells:
          type: integer
          readOnly: true
          description: How many cells get another assignment.
        conflicts:
          type: array
          items:
            type: string
          readOnly: true
          description: Both the plan and a later change altered them.
        kept_cells:
          type: array
          items:
            type: string
          readOnly: true
          description: They keep what they were given since, and so differ from the
            plan.
        goes_back:
          type: boolean
          readOnly: true
          description: The plan was current before, and comes back whole.
        blocked:
          type: array
          items:
            type: string
          readOnly: true
          description: The channels that a refarming blocks, and where.
        unblocked:
          type: array
          items:
            type: string
          readOnly: true
          description: Those that going back opens again.
      required:
      - blocked
      - carrier_count
      - carrier_counts
      - cell_count
      - changed_cells
      - conflicts
      - created_at
      - created_by
      - current
      - goes_back
      - id
      - kept_cells
      - moved_locked_cells
      - name
      - network
      - notes
      - origin
      - parent
      - refarmings
      - rules
      - run
      - unblocked
    Adoption:
      type: object
      properties:
        plan:
          type: integer
        plan_name:
          type: string
        adopted_by:
          type: string
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
          readOnly: true
          nullable: true
        adopted_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - adopted_at
      - adopted_by
      - plan
      - plan_name
    AdoptionChoiceRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        on_conflict:
          enum:
          - plan
          - today
          - whole
          type: string
          x-spec-enum-id: 440d7df9d2d1214a
          description: In the cells in conflict, take the values of the `plan` or
            keep those of `today`. `whole` takes the plan's in all cells, and so drops
            every later change.
    AdoptionPreview:
      type: object
      properties:
        moved_locked_cells:
          type: array
          items:
            type: string
          readOnly: true
          description: The plan differs from what their locks hold. The locks follow
            it.
        carrier_counts:
          type: array
          items:
            type: object
            properties:
              cell:
                type: string
              old:
                type: integer
              new:
                type: integer
            required:
            - cell
            - new
            - old
          readOnly: true
          description: Cells whose `trx` follows the plan.
        changed_cells:
          type: integer
          readOnly: true
          description: How many cells get another assignment.
        conflicts:
          type: array
          items:
            type: string
          readOnly: true
          description: Both the plan and a later change altered them.
        kept_cells:
          type: array
          items:
            type: string
          readOnly: true
          description: They keep what they were given since, and so differ from the
            plan.
        goes_back:
          type: boolean
          readOnly: true
          description: The plan was current before, and comes back whole.
        blocked:
          type: array
          items:
            type: string
          readOnly: true
          description: The channels that a refarming blocks, and where.
        unblocked:
          type: array
          items:
            type: string
          readOnly: true
          description: Those that going back opens again.
        violations:
          type: integer
          nullable: true
          readOnly: true
          description: Of the result, if it can be audited.
        violations_before:
          type: integer
          nullable: true
          readOnly: true
          description: Of the current plan.
        suspicions:
          type: integer
          nullable: true
          readOnly: true
          description: Of the result.
      required:
      - blocked
      - carrier_counts
      - changed_cells
      - conflicts
      - goes_back
      - kept_cells
      - moved_locked_cells
      - suspicions
      - unblocked
      - violations
      - violations_before
    Assignment:
      type: object
      description: In an answer, which has every field.
      properties:
        cell:
          type: string
          description: Its name today, unless it is deleted.
        channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Channels, BCCH first. One for each TRX that does not hop by
            synthesis.
        ncc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'NCC. The network colour code: the first digit of the BSIC.'
        bcc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'BCC. The base station colour code: the second digit of the
            BSIC.'
        hopping:
          enum:
          - none
          - baseband
          - synthesised
          - ''
          type: string
          x-spec-enum-id: 27f20af5a6ff037b
          description: Hopping. How the carriers hop.
        ma:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MA list. The channels that the carriers hop over.
        hsn:
          type: integer
          maximum: 63
          minimum: 0
          nullable: true
          description: HSN. The hopping sequence number. 0 is cyclic.
        maios:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MAIOs. An offset into the MA list for each carrier that hops.
        pci:
          type: integer
          maximum: 1007
          minimum: 0
          nullable: true
          description: PCI. The physical cell identity.
        trx_ids:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: TRX numbers. Your own number for each TRX, in the order of
            the channels and then of the MAIOs.
        prach_root:
          type: integer
          maximum: 837
          minimum: 0
          nullable: true
          description: PRACH root. The first of the cell's logical root sequences.
      required:
      - bcc
      - cell
      - channels
      - hopping
      - hsn
      - ma
      - maios
      - ncc
      - pci
      - prach_root
      - trx_ids
    AssignmentChangeRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        cell:
          type: string
          minLength: 1
          description: The cell's name.
        channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Channels, BCCH first. One for each TRX that does not hop by
            synthesis.
        ncc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'NCC. The network colour code: the first digit of the BSIC.'
        bcc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'BCC. The base station colour code: the second digit of the
            BSIC.'
        hopping:
          enum:
          - none
          - baseband
          - synthesised
          - ''
          type: string
          x-spec-enum-id: 27f20af5a6ff037b
          description: Hopping. How the carriers hop.
        ma:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MA list. The channels that the carriers hop over.
        hsn:
          type: integer
          maximum: 63
          minimum: 0
          nullable: true
          description: HSN. The hopping sequence number. 0 is cyclic.
        maios:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MAIOs. An offset into the MA list for each carrier that hops.
        pci:
          type: integer
          maximum: 1007
          minimum: 0
          nullable: true
          description: PCI. The physical cell identity.
        trx_ids:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: TRX numbers. Your own number for each TRX, in the order of
            the channels and then of the MAIOs.
        prach_root:
          type: integer
          maximum: 837
          minimum: 0
          nullable: true
          description: PRACH root. The first of the cell's logical root sequences.
      required:
      - cell
    Audit:
      type: object
      properties:
        figures:
          type: object
          properties:
            goal:
              type: string
            cost:
              type: number
              format: double
            interference:
              type: number
              format: double
            blocking:
              type: number
              format: double
            blocked_traffic:
              type: number
              format: double
            offered_traffic:
              type: number
              format: double
            violations:
              type: integer
            hard_violations:
              type: integer
            violations_by_rule:
              type: object
              additionalProperties:
                type: integer
            neighbour_pairs:
              type: integer
            neighbours_co_channel:
              type: integer
            neighbours_adjacent_channel:
              type: integer
            cells:
              type: integer
            carriers:
              type: integer
            span:
              type: integer
            interference_estimated:
              type: boolean
            neighbours_estimated:
              type: boolean
            traffic_unit:
              type: string
            certain_by_rule:
              type: object
              additionalProperties:
                type: integer
            retunes:
              type: integer
            bcch_changes:
              type: integer
            off_cells:
              type: integer
            planned_cells:
              type: integer
            waiting_cells:
              type: integer
            ambiguous_bsics:
              type: integer
            missing_bsics:
              type: integer
            bsic_changes:
              type: integer
            same_bcc_share:
              type: number
              format: double
            access_burst_pairs:
              type: integer
            baseband_cells:
              type: integer
            synthesised_cells:
              type: integer
            changed_lists:
              type: integer
            same_hsn_share:
              type: number
              format: double
            highest_load:
              type: number
              format: double
            overloaded_cells:
              type: integer
            traffic_hit:
              type: number
              format: double
            measured_cells:
              type: integer
            handover_cells:
              type: integer
            estimated_cells:
              type: integer
            estimated_share:
              type: number
              format: double
            pci_collisions:
              type: integer
            pci_confusions:
              type: integer
            modulus:
              type: integer
            suspicions:
              type: integer
            interference_by_source:
              type: object
              additionalProperties:
                type: number
                format: double
            external_cells:
              type: integer
            repeaters:
              type: integer
            neighbours_modulo_3:
              type: integer
            neighbours_modulo_6:
              type: integer
            neighbours_modulo_30:
              type: integer
            reuse_distance:
              type: number
              format: double
            prach_reuse_distance:
              type: number
              format: double
            prach_clashes:
              type: integer
            missing_prach_roots:
              type: integer
            prach_changes:
              type: integer
            cells_short_of_trxs:
              type: integer
            trxs_needed:
              type: integer
            cells_with_spare_trxs:
              type: integer
            spare_trxs:
              type: integer
            unscored_cells:
              type: integer
          required:
          - blocked_traffic
          - blocking
          - carriers
          - cells
          - cost
          - goal
          - hard_violations
          - interference
          - interference_estimated
          - neighbour_pairs
          - neighbours_adjacent_channel
          - neighbours_co_channel
          - neighbours_estimated
          - offered_traffic
          - retunes
          - span
          - violations
          - violations_by_rule
          readOnly: true
        violation_list:
          type: array
          items:
            type: object
            description: Two carriers that interfere or are too close, or one fault
              of a single cell.
            properties:
              cell:
                type: string
              other:
                type: string
                nullable: true
              channel:
                type: integer
                nullable: true
              other_channel:
                type: integer
                nullable: true
              rule:
                type: string
                nullable: true
              cost:
                type: number
                format: double
              text:
                type: string
              witness:
                type: string
              kind:
                type: string
            required:
            - cell
            - channel
            - cost
            - other
            - other_channel
            - rule
            - text
          readOnly: true
          description: The most harmful first, 200 of each kind.
        channel_use:
          type: array
          items:
            type: object
            properties:
              channel:
                type: integer
              bcch:
                type: integer
              tch:
                type: integer
              in_spectrum:
                type: boolean
            required:
            - bcch
            - channel
            - in_spectrum
            - tch
          readOnly: true
        causes:
          type: array
          items:
            type: string
          readOnly: true
          description: Proofs that the rules cannot be met.
        notes:
          type: array
          items:
            type: string
          readOnly: true
          description: What planning assumed.
        warnings:
          type: array
          items:
            type: string
          readOnly: true
          description: The notes that matter most.
        topics:
          type: array
          items:
            type: string
          readOnly: true
          description: Of gsm, bsic, hopping, pci and prach.
        waiting:
          type: array
          items:
            type: string
          description: Cells that are not on air yet.
        frequencies:
          type: array
          items:
            type: object
            description: The PCIs of one carrier frequency.
            properties:
              arfcn:
                type: integer
                nullable: true
              cells:
                type: integer
              cost:
                type: number
                format: double
              collisions:
                type: integer
              confusions:
                type: integer
              other_arfcns:
                type: array
                items:
                  type: integer
            required:
            - arfcn
            - cells
            - collisions
            - confusions
            - cost
          description: PCIs, by carrier.
        violation_kinds:
          type: array
          items:
            type: object
            properties:
              kind:
                type: string
              label:
                type: string
              count:
                type: integer
            required:
            - count
            - kind
            - label
          readOnly: true
          description: The most harmful first.
        suspicion_kinds:
          type: array
          items:
            type: object
            properties:
              kind:
                type: string
              label:
                type: string
              count:
                type: integer
            required:
            - count
            - kind
            - label
        suspicion_list:
          type: array
          items:
            type: object
            description: Two carriers that interfere or are too close, or one fault
              of a single cell.
            properties:
              cell:
                type: string
              other:
                type: string
                nullable: true
              channel:
                type: integer
                nullable: true
              other_channel:
                type: integer
                nullable: true
              rule:
                type: string
                nullable: true
              cost:
                type: number
                format: double
              text:
                type: string
              witness:
                type: string
              kind:
                type: string
            required:
            - cell
            - channel
            - cost
            - other
            - other_channel
            - rule
            - text
          description: Clashes between live, estimated neighbours.
        source_changes:
          type: array
          items:
            type: object
            properties:
              source:
                type: string
              before:
                type: number
                format: double
              after:
                type: number
                format: double
            required:
            - after
            - before
            - source
          description: Interference in the current plan and in this one.
        closest_reuses:
          type: array
          items:
            type: object
            description: A cell, and the nearest other user of its PCI on its carrier.
            properties:
              cell:
                type: string
              other:
                type: string
              pci:
                type: integer
              distance:
                type: number
                format: double
            required:
            - cell
            - distance
            - other
            - pci
          description: Of PCIs, the closest first.
        forced_changes:
          type: array
          items:
            type: object
            description: An old cell that must change, since `new_cell` cannot tell
              it from `other`.
            properties:
              cell:
                type: string
              other:
                type: string
              new_cell:
                type: string
              pci:
                type: integer
            required:
            - cell
            - new_cell
            - other
            - pci
          description: Old cells that new ones force to change.
        refarming:
          type: object
          description: The block that a run cleared.
          properties:
            mhz:
              type: number
              format: double
            guard:
              type: number
              format: double
            zone:
              type: string
              nullable: true
            buffer:
              type: number
              format: double
            cells:
              type: integer
            freed_channels:
              type: array
              items:
                type: integer
            must_move:
              type: integer
            centre_mhz:
              type: number
              format: double
              nullable: true
            lte_band:
              type: integer
              nullable: true
            earfcn:
              type: integer
              nullable: true
            nr_arfcn:
              type: integer
              nullable: true
          required:
          - buffer
          - cells
          - centre_mhz
          - earfcn
          - freed_channels
          - guard
          - lte_band
          - mhz
          - must_move
          - nr_arfcn
          - zone
        missing_neighbours:
          type: array
          items:
            type: object
            additionalProperties: {}
          description: Only in the outcome of a run that release 2.0.0 stored.
        unused_neighbours:
          type: array
          items:
            type: object
            additionalProperties: {}
          description: Only in the outcome of a run that release 2.0.0 stored.
      required:
      - causes
      - channel_use
      - figures
      - notes
      - topics
      - violation_kinds
      - violation_list
      - warnings
    BsicRanking:
      type: object
      properties:
        results:
          type: array
          items:
            type: object
            description: What giving one cell this BSIC would change.
            properties:
              ncc:
                type: integer
                nullable: true
              bcc:
                type: integer
              violations_change:
                type: integer
              same_bcc_change:
                type: number
                format: double
              current:
                type: boolean
            required:
            - bcc
            - current
            - ncc
            - same_bcc_change
            - violations_change
          readOnly: true
          description: Best first.
      required:
      - results
    CarrierChangeRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        cell:
          type: string
          minLength: 1
          description: The cell's name.
        carrier:
          type: integer
          description: 0 is the BCCH. One past the last is a new one.
        channel:
          type: integer
          maximum: 9999
          minimum: 0
          nullable: true
          description: Null removes the carrier.
      required:
      - carrier
      - cell
      - channel
    CellScore:
      type: object
      properties:
        cell:
          type: string
        interference:
          type: number
          format: double
        blocked_traffic:
          type: number
          format: double
        violations:
          type: integer
        neighbours_co_channel:
          type: integer
        neighbours_adjacent_channel:
          type: integer
        demand:
          type: integer
        retunes:
          type: integer
        ambiguous_bsics:
          type: integer
        hopping_load:
          type: number
          format: double
        traffic_hit:
          type: number
          format: double
        estimated_share:
          type: number
          format: double
        source:
          type: string
          description: measured, handovers or estimated.
        suspicions:
          type: integer
        prach_clashes:
          type: integer
        trxs_needed:
          type: integer
          description: Below 0, it can spare some.
      required:
      - blocked_traffic
      - cell
      - demand
      - interference
      - neighbours_adjacent_channel
      - neighbours_co_channel
      - violations
    CellsRequest:
      type: object
      description: A row that is created in a network, and stays there.
      properties:
        network:
          type: integer
        cells:
          type: array
          items:
            type: string
            minLength: 1
          description: Their names.
      required:
      - cells
      - network
    Changes:
      type: object
      properties:
        before_plan:
          type: integer
          nullable: true
        after_plan:
          type: integer
          nullable: true
        summary:
          type: object
          properties:
            cells:
              type: integer
            retunes:
              type: integer
            added:
              type: integer
            removed:
              type: integer
            bcch_changes:
              type: integer
            bsic_changes:
              type: integer
            changed_lists:
              type: integer
            hopping_changes:
              type: integer
            stale_relations:
              type: integer
            prach_changes:
              type: integer
          required:
          - added
          - bcch_changes
          - bsic_changes
          - cells
          - changed_lists
          - hopping_changes
          - removed
          - retunes
          - stale_relations
          readOnly: true
        notes:
          type: array
          items:
            type: string
          description: What to know before loading the changes.
      required:
      - after_plan
      - before_plan
      - notes
      - summary
    ChosenChangeRequest:
      type: object
      properties:
        cell:
          type: string
          description: The cell whose list changes.
        neighbour:
          type: string
          minLength: 1
        action:
          enum:
          - add
          - remove
          - update
          type: string
          x-spec-enum-id: 6c60a4eb9c3e15d3
      required:
      - action
      - cell
      - neighbour
    Clashes:
      type: object
      properties:
        results:
          type: array
          items:
            type: object
            description: Two carriers that interfere or are too close, or one fault
              of a single cell.
            properties:
              cell:
                type: string
              other:
                type: string
                nullable: true
              channel:
                type: integer
                nullable: true
              other_channel:
                type: integer
                nullable: true
              rule:
                type: string
                nullable: true
              cost:
                type: number
                format: double
              text:
                type: string
              witness:
                type: string
              kind:
                type: string
            required:
            - cell
            - channel
            - cost
            - other
            - other_channel
            - rule
            - text
          readOnly: true
        suspicions:
          type: array
          items:
            type: object
            description: Two carriers that interfere or are too close, or one fault
              of a single cell.
            properties:
              cell:
                type: string
              other:
                type: string
                nullable: true
              channel:
                type: integer
                nullable: true
              other_channel:
                type: integer
                nullable: true
              rule:
                type: string
                nullable: true
              cost:
                type: number
                format: double
              text:
                type: string
              witness:
                type: string
              kind:
                type: string
            required:
            - cell
            - channel
            - cost
            - other
            - other_channel
            - rule
            - text
          readOnly: true
          description: Clashes with live, estimated neighbours.
      required:
      - results
      - suspicions
    Comparison:
      type: object
      properties:
        gain_histogram:
          type: object
          additionalProperties:
            type: integer
          readOnly: true
          description: From the change in carrier count to the number of cells.
        before_plan:
          type: integer
          nullable: true
        after_plan:
          type: integer
        before_is_demand:
          type: boolean
          description: There is no plan to compare with, so before is the demand D.
        before:
          type: object
          properties:
            goal:
              type: string
            cost:
              type: number
              format: double
            interference:
              type: number
              format: double
            blocking:
              type: number
              format: double
            blocked_traffic:
              type: number
              format: double
            offered_traffic:
              type: number
              format: double
            violations:
              type: integer
            hard_violations:
              type: integer
            violations_by_rule:
              type: object
              additionalProperties:
                type: integer
            neighbour_pairs:
              type: integer
            neighbours_co_channel:
              type: integer
            neighbours_adjacent_channel:
              type: integer
            cells:
              type: integer
            carriers:
              type: integer
            span:
              type: integer
            interference_estimated:
              type: boolean
            neighbours_estimated:
              type: boolean
            traffic_unit:
              type: string
            certain_by_rule:
              type: object
              additionalProperties:
                type: integer
            retunes:
              type: integer
            bcch_changes:
              type: integer
            off_cells:
              type: integer
            planned_cells:
              type: integer
            waiting_cells:
              type: integer
            ambiguous_bsics:
              type: integer
            missing_bsics:
              type: integer
            bsic_changes:
              type: integer
            same_bcc_share:
              type: number
              format: double
            access_burst_pairs:
              type: integer
            baseband_cells:
              type: integer
            synthesised_cells:
              type: integer
            changed_lists:
              type: integer
            same_hsn_share:
              type: number
              format: double
            highest_load:
              type: number
              format: double
            overloaded_cells:
              type: integer
            traffic_hit:
              type: number
              format: double
            measured_cells:
              type: integer
            handover_cells:
              type: integer
            estimated_cells:
              type: integer
            estimated_share:
              type: number
              format: double
            pci_collisions:
              type: integer
            pci_confusions:
              type: integer
            modulus:
              type: integer
            suspicions:
              type: integer
            interference_by_source:
              type: object
              additionalProperties:
                type: number
                format: double
            external_cells:
              type: integer
            repeaters:
              type: integer
            neighbours_modulo_3:
              type: integer
            neighbours_modulo_6:
              type: integer
            neighbours_modulo_30:
              type: integer
            reuse_distance:
              type: number
              format: double
            prach_reuse_distance:
              type: number
              format: double
            prach_clashes:
              type: integer
            missing_prach_roots:
              type: integer
            prach_changes:
              type: integer
            cells_short_of_trxs:
              type: integer
            trxs_needed:
              type: integer
            cells_with_spare_trxs:
              type: integer
            spare_trxs:
              type: integer
            unscored_cells:
              type: integer
          required:
          - blocked_traffic
          - blocking
          - carriers
          - cells
          - cost
          - goal
          - hard_violations
          - interference
          - interference_estimated
          - neighbour_pairs
          - neighbours_adjacent_channel
          - neighbours_co_channel
          - neighbours_estimated
          - offered_traffic
          - retunes
          - span
          - violations
          - violations_by_rule
          readOnly: true
          nullable: true
        after:
          type: object
          properties:
            goal:
              type: string
            cost:
              type: number
              format: double
            interference:
              type: number
              format: double
            blocking:
              type: number
              format: double
            blocked_traffic:
              type: number
              format: double
            offered_traffic:
              type: number
              format: double
            violations:
              type: integer
            hard_violations:
              type: integer
            violations_by_rule:
              type: object
              additionalProperties:
                type: integer
            neighbour_pairs:
              type: integer
            neighbours_co_channel:
              type: integer
            neighbours_adjacent_channel:
              type: integer
            cells:
              type: integer
            carriers:
              type: integer
            span:
              type: integer
            interference_estimated:
              type: boolean
            neighbours_estimated:
              type: boolean
            traffic_unit:
              type: string
            certain_by_rule:
              type: object
              additionalProperties:
                type: integer
            retunes:
              type: integer
            bcch_changes:
              type: integer
            off_cells:
              type: integer
            planned_cells:
              type: integer
            waiting_cells:
              type: integer
            ambiguous_bsics:
              type: integer
            missing_bsics:
              type: integer
            bsic_changes:
              type: integer
            same_bcc_share:
              type: number
              format: double
            access_burst_pairs:
              type: integer
            baseband_cells:
              type: integer
            synthesised_cells:
              type: integer
            changed_lists:
              type: integer
            same_hsn_share:
              type: number
              format: double
            highest_load:
              type: number
              format: double
            overloaded_cells:
              type: integer
            traffic_hit:
              type: number
              format: double
            measured_cells:
              type: integer
            handover_cells:
              type: integer
            estimated_cells:
              type: integer
            estimated_share:
              type: number
              format: double
            pci_collisions:
              type: integer
            pci_confusions:
              type: integer
            modulus:
              type: integer
            suspicions:
              type: integer
            interference_by_source:
              type: object
              additionalProperties:
                type: number
                format: double
            external_cells:
              type: integer
            repeaters:
              type: integer
            neighbours_modulo_3:
              type: integer
            neighbours_modulo_6:
              type: integer
            neighbours_modulo_30:
              type: integer
            reuse_distance:
              type: number
              format: double
            prach_reuse_distance:
              type: number
              format: double
            prach_clashes:
              type: integer
            missing_prach_roots:
              type: integer
            prach_changes:
              type: integer
            cells_short_of_trxs:
              type: integer
            trxs_needed:
              type: integer
            cells_with_spare_trxs:
              type: integer
            spare_trxs:
              type: integer
            unscored_cells:
              type: integer
          required:
          - blocked_traffic
          - blocking
          - carriers
          - cells
          - cost
          - goal
          - hard_violations
          - interference
          - interference_estimated
          - neighbour_pairs
          - neighbours_adjacent_channel
          - neighbours_co_channel
          - neighbours_estimated
          - offered_traffic
          - retunes
          - span
          - violations
          - violations_by_rule
          readOnly: true
        differences:
          type: object
          additionalProperties:
            type: number
            format: double
          readOnly: true
          description: After less before.
        retuned_cells:
          type: integer
          readOnly: true
        retuned_carriers:
          type: integer
          readOnly: true
        rules:
          type: object
          additionalProperties: {}
          readOnly: true
          description: Empty, unless both are scored by a run's own rules.
        input_notes:
          type: array
          items:
            type: string
          readOnly: true
          description: Where the two had different inputs.
      required:
      - after
      - after_plan
      - before
      - before_is_demand
      - before_plan
      - differences
      - gain_histogram
      - input_notes
      - retuned_carriers
      - retuned_cells
      - rules
    CutRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        wave_size:
          type: integer
          maximum: 10000000
          minimum: 1
          description: Orders the changes into waves of at most so many cells, none
            of which breaks a rule.
        waves_by_bsc:
          type: boolean
          description: Orders the changes into a wave for each BSC, or into several
            where a size is given too.
    Drift:
      type: object
      properties:
        applied:
          type: array
          items:
            type: string
          readOnly: true
          description: The change that was handed over is on air.
        not_applied:
          type: array
          items:
            type: string
          readOnly: true
          description: It is not on air, or only in part.
        changed_by_others:
          type: array
          items:
            type: string
          readOnly: true
          description: They have values that are neither the old nor the planned ones.
        added:
          type: array
          items:
            type: string
          readOnly: true
          description: The refresh brought them.
        gone:
          type: array
          items:
            type: string
          readOnly: true
          description: The refresh removed them. These are their last names.
        renamed:
          type: object
          additionalProperties:
            type: string
          readOnly: true
          description: Today's name for each name before the refresh.
        unconfirmed:
          type: array
          items:
            type: string
          readOnly: true
          description: Their change lies in what the files have no column for.
        still_to_do:
          type: object
          properties:
            cells:
              type: integer
            retunes:
              type: integer
            added:
              type: integer
            removed:
              type: integer
            bcch_changes:
              type: integer
            bsic_changes:
              type: integer
            changed_lists:
              type: integer
            hopping_changes:
              type: integer
            stale_relations:
              type: integer
            prach_changes:
              type: integer
          required:
          - added
          - bcch_changes
          - bsic_changes
          - cells
          - changed_lists
          - hopping_changes
          - removed
          - retunes
          - stale_relations
          readOnly: true
          description: Of the change list for `not_applied`.
        plan:
          type: integer
          nullable: true
          description: The plan that was handed over.
        revision:
          type: integer
          description: The revision of the refresh.
        refreshed_at:
          type: string
          format: date-time
        waves:
          type: integer
          nullable: true
          description: How many the hand-over has.
        next_wave:
          type: integer
          nullable: true
          description: The first that is not all on air.
        wave_notes:
          type: array
          items:
            type: string
          readOnly: true
          description: What to know before loading the waves that remain.
      required:
      - added
      - applied
      - changed_by_others
      - gone
      - next_wave
      - not_applied
      - plan
      - refreshed_at
      - renamed
      - revision
      - still_to_do
      - unconfirmed
      - wave_notes
      - waves
    Error:
      type: object
      properties:
        error:
          $ref: '#/components/schemas/ErrorDetail'
      required:
      - error
    ErrorDetail:
      type: object
      properties:
        code:
          enum:
          - invalid
          - not_authenticated
          - forbidden
          - not_found
          - method_not_allowed
          - conflict
          - too_large
          - unsupported_media_type
          - too_many_requests
          - server_error
          - disk_full
          type: string
          x-spec-enum-id: 6148c5c8da946212
        message:
          type: string
          description: The whole cause, fit to show to a user.
        fields:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: Messages by the field at fault.
      required:
      - code
      - fields
      - message
    Import:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
          description: For a new network.
        network:
          type: integer
          readOnly: true
          nullable: true
          description: The network that the files are added to; once finished, also
            a new one.
        size:
          type: integer
          readOnly: true
          description: Of all its files, in bytes.
        stage:
          enum:
          - reading
          - preview
          - importing
          - finished
          type: string
          x-spec-enum-id: 38c7f27628de6a5b
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
        error:
          type: string
          readOnly: true
          description: Why the last attempt to import failed.
        created_at:
          type: string
          format: date-time
          readOnly: true
        reading:
          type: object
          additionalProperties: {}
          readOnly: true
          description: The reading options.
        rules:
          type: object
          additionalProperties: {}
          readOnly: true
          description: The rules of a new network.
        preview:
          type: object
          properties:
            cells:
              type: integer
            sites:
              type: integer
            placed_cells:
              type: integer
            cells_with_channels:
              type: integer
            relations:
              type: integer
            sample:
              type: array
              items:
                type: object
                additionalProperties: {}
            tables:
              type: array
              items:
                type: object
                properties:
                  label:
                    type: string
                  kind:
                    type: string
                  rows:
                    type: integer
                  rows_kept:
                    type: integer
                  encoding:
                    type: string
                  separator:
                    type: string
                  columns:
                    type: array
                    items:
                      type: object
                      properties:
                        title:
                          type: string
                        field:
                          type: string
                        examples:
                          type: array
                          items:
                            type: string
                        in_name:
                          type: boolean
                        reason:
                          type: string
                      required:
                      - examples
                      - field
                      - in_name
                      - title
                  filters:
                    type: array
                    items:
                      type: object
                      properties:
                        title:
                          type: string
                        usual:
                          type: boolean
                        values:
                          type: array
                          items:
                            type: object
                            properties:
                              value:
                                type: string
                              rows:
                                type: integer
                            required:
                            - rows
                            - value
                      required:
                      - title
                      - usual
                      - values
                required:
                - columns
                - encoding
                - filters
                - kind
                - label
                - rows
                - rows_kept
                - separator
            refusal:
              type: string
            questions:
              type: array
              items:
                type: object
                properties:
                  option:
                    type: string
                  text:
                    type: string
                  answers:
                    type: array
                    items:
                      type: object
                      properties:
                        label:
                          type: string
                        options:
                          type: object
                          additionalProperties: {}
                      required:
                      - label
                      - options
                required:
                - answers
                - option
                - text
            faulty_rows:
              type: integer
            faults:
              type: array
              items:
                type: object
                properties:
                  file:
                    type: string
                  row:
                    type: integer
                  column:
                    type: string
                  value:
                    type: string
                  problem:
                    type: string
                required:
                - column
                - file
                - problem
                - row
                - value
            warnings:
              type: array
              items:
                type: string
            notes:
              type: array
              items:
                type: string
            preset:
              type: string
            spectrum:
              type: string
            planning_notes:
              type: array
              items:
                type: string
            planning_problem:
              type: string
            alerts:
              type: array
              items:
                type: string
            fault_groups:
              type: array
              items:
                type: object
                properties:
                  file:
                    type: string
                  column:
                    type: string
                  problem:
                    type: string
                  rows:
                    type: integer
                  examples:
                    type: array
                    items:
                      type: object
                      properties:
                        file:
                          type: string
                        row:
                          type: integer
                        column:
                          type: string
                        value:
                          type: string
                        problem:
                          type: string
                      required:
                      - column
                      - file
                      - problem
                      - row
                      - value
                required:
                - column
                - examples
                - file
                - problem
                - rows
            external_cells:
              type: integer
            learnt:
              type: array
              items:
                type: object
                properties:
                  option:
                    type: string
                  value:
                    oneOf:
                    - type: integer
                    - type: string
                  evidence:
                    type: string
                required:
                - evidence
                - option
                - value
            looks_whole:
              type: boolean
            refresh:
              type: object
              properties:
                added:
                  type: object
                  properties:
                    count:
                      type: integer
                    first:
                      type: array
                      items:
                        type: string
                  required:
                  - count
                  - first
                gone:
                  type: object
                  properties:
                    count:
                      type: integer
                    first:
                      type: array
                      items:
                        type: string
                  required:
                  - count
                  - first
                renamed:
                  type: object
                  properties:
                    count:
                      type: integer
                    first:
                      type: array
                      items:
                        type: string
                  required:
                  - count
                  - first
                kept:
                  type: object
                  properties:
                    count:
                      type: integer
                    first:
                      type: array
                      items:
                        type: string
                  required:
                  - count
                  - first
                relations_added:
                  type: object
                  properties:
                    count:
                      type: integer
                    first:
                      type: array
                      items:
                        type: string
                  required:
                  - count
                  - first
                relations_gone:
                  type: object
                  properties:
                    count:
                      type: integer
                    first:
                      type: array
                      items:
                        type: string
                  required:
                  - count
                  - first
              required:
              - added
              - gone
              - kept
              - relations_added
              - relations_gone
              - renamed
              nullable: true
          required:
          - alerts
          - cells
          - cells_with_channels
          - external_cells
          - fault_groups
          - faults
          - faulty_rows
          - learnt
          - notes
          - placed_cells
          - planning_notes
          - planning_problem
          - preset
          - questions
          - refusal
          - relations
          - sample
          - sites
          - spectrum
          - tables
          - warnings
          nullable: true
          readOnly: true
          description: It is up to date at the stage `preview`.
        can_confirm:
          type: boolean
          readOnly: true
          description: Nothing stands in the way.
        worker_alive:
          type: boolean
          nullable: true
          readOnly: true
          description: Null unless it waits for one.
        mode:
          enum:
          - add
          - replace
          type: string
          x-spec-enum-id: 49599b2c404bc1c1
          description: With `replace`, the files are the whole network now.
      required:
      - can_confirm
      - created_at
      - error
      - id
      - name
      - network
      - preview
      - progress
      - reading
      - rules
      - size
      - stage
      - worker_alive
    ImportSummary:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
          description: For a new network.
        network:
          type: integer
          readOnly: true
          nullable: true
          description: The network that the files are added to; once finished, also
            a new one.
        size:
          type: integer
          readOnly: true
          description: Of all its files, in bytes.
        stage:
          enum:
          - reading
          - preview
          - importing
          - finished
          type: string
          x-spec-enum-id: 38c7f27628de6a5b
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
        error:
          type: string
          readOnly: true
          description: Why the last attempt to import failed.
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - error
      - id
      - name
      - network
      - progress
      - size
      - stage
    Job:
      type: object
      properties:
        status:
          enum:
          - queued
          - running
          - finished
          - failed
          - cancelled
          type: string
          x-spec-enum-id: aa3dc4241c6eb3d9
        worker:
          type: string
        progress:
          type: number
          format: double
        attempts:
          type: integer
      required:
      - attempts
      - progress
      - status
      - worker
    Limits:
      type: object
      properties:
        run_seconds:
          type: integer
          description: The longest search of one run.
        waiting_runs:
          type: integer
          description: For each user. A study counts as one.
        relations:
          type: integer
          description: Of one network, a radius's too.
        upload_bytes:
          type: integer
        unpacked_bytes:
          type: integer
        rows:
          type: integer
          description: In one import.
        cells:
          type: integer
          description: In one network.
      required:
      - cells
      - relations
      - rows
      - run_seconds
      - unpacked_bytes
      - upload_bytes
      - waiting_runs
    Locks:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        changed:
          type: integer
          readOnly: true
          description: Cells that were not so before.
      required:
      - changed
    LocksRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        cells:
          type: array
          items:
            type: string
            minLength: 1
          writeOnly: true
          description: Their names.
        locked:
          type: boolean
          writeOnly: true
          default: true
          description: False unlocks.
        plan:
          type: integer
          writeOnly: true
          nullable: true
          description: The cells keep what this plan gives them. If not given, what
            you have just given them by hand, or else what a run starts from.
      required:
      - cells
    NeighbourAcceptanceRequest:
      type: object
      properties:
        changes:
          type: array
          items:
            $ref: '#/components/schemas/ChosenChangeRequest'
          description: Some of the proposals. If not given, all that have no warning.
        despite_warnings:
          type: boolean
          default: false
          description: Also accept those with a warning.
    NeighbourChange:
      type: object
      properties:
        cell:
          type: string
          description: The cell whose list changes.
        neighbour:
          type: string
        action:
          enum:
          - add
          - remove
          - update
          type: string
          x-spec-enum-id: 6c60a4eb9c3e15d3
        reason:
          type: string
        kind:
          type: string
          description: One of stale_copy, new_list, too_long, one_way, missing, unused.
        warning:
          type: string
          description: The fault that accepting it would bring, if any.
      required:
      - action
      - cell
      - kind
      - neighbour
      - reason
      - warning
    NeighbourReview:
      type: object
      properties:
        changes:
          type: array
          items:
            $ref: '#/components/schemas/NeighbourChange'
          description: The most urgent first.
        counts:
          type: object
          additionalProperties:
            type: integer
          readOnly: true
          description: By kind.
        notes:
          type: array
          items:
            type: string
          readOnly: true
          description: What was assumed or held back.
      required:
      - changes
      - counts
      - notes
    Neighbours:
      type: object
      properties:
        results:
          type: array
          items:
            type: object
            properties:
              cell:
                type: string
              distance:
                type: number
                format: double
                nullable: true
              estimated:
                type: boolean
              handovers:
                type: number
                format: double
                nullable: true
              relation:
                type: string
            required:
            - cell
            - distance
            - estimated
            - handovers
            - relation
          readOnly: true
          description: Nearest first.
      required:
      - results
    Network:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        name:
          type: string
          maxLength: 200
        description:
          type: string
        id:
          type: integer
          readOnly: true
        owner:
          type: string
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
          readOnly: true
        role:
          enum:
          - viewer
          - editor
          - owner
          type: string
          x-spec-enum-id: 211fa761d71192fd
          readOnly: true
          description: Yours.
        synthetic:
          type: boolean
          readOnly: true
          description: The data is invented.
        cell_count:
          type: integer
          readOnly: true
        relation_count:
          type: integer
          readOnly: true
        current_plan:
          type: integer
          readOnly: true
          nullable: true
        rules:
          type: object
          additionalProperties: {}
          readOnly: true
          description: The options that are set over the preset.
        notes:
          type: array
          items:
            type: string
          readOnly: true
          description: What the imports assumed or left out.
        revision:
          type: string
          format: uuid
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
        upload_copies:
          enum:
          - owner
          - editors
          - viewers
          type: string
          x-spec-enum-id: 5d39979fe9c58d30
          description: Who gets a plan written into the uploaded files, besides whoever
            uploaded them.
      required:
      - cell_count
      - created_at
      - current_plan
      - id
      - name
      - notes
      - owner
      - relation_count
      - revision
      - role
      - rules
      - synthetic
      - updated_at
    NewImportRequest:
      type: object
      description: Takes the options by name, beside its own fields.
      properties:
        file:
          type: array
          items:
            type: string
            format: binary
          description: One or more, in any order.
        name:
          type: string
          description: Else the first file's name.
          maxLength: 200
        preset:
          type: string
          enum:
          - gsm
          - paper
          - chung-li
          - lte
          - nr
          nullable: true
          description: Preset. A set of rules; the other options override it.
        goal:
          type: string
          enum:
          - fixed
          - gain
          - balance
          - span
          - demand
          nullable: true
          description: Goal. What to optimise.
        channels:
          type: string
          nullable: true
          description: Channels. The spectrum, such as 1-24,975-1023. If not given,
            the preset's, else the channels that were in use at import.
        bcch_channels:
          type: string
          nullable: true
          description: BCCH pool. The channels that a cell's first carrier may use.
            If not given, those that the live plan keeps to, else all.
        tch_channels:
          type: string
          nullable: true
          description: TCH pool. The channels that a cell's other carriers may use.
            If not given, those that the live plan keeps to, else all.
        blocked_channels:
          type: string
          nullable: true
          description: Blocked channels. Channels that no cell may use.
        numbering:
          type: string
          enum:
          - gsm
          - plain
          nullable: true
          description: Channel numbering. As ARFCNs, 1023 lies next to 0 and each
            cell stays in its band.
        cell_separation:
          type: integer
          minimum: 1
          maximum: 32
          nullable: true
          description: Within a cell (channels). The least distance between two carriers
            of one cell.
        site_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: On a site (channels). The least distance between carriers of
            two cells on one site.
        neighbour_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: Between neighbours (channels). 1 forbids the same channel in
            neighbours; 2 forbids adjacent ones too.
        handover_separation:
          type: string
          nullable: true
          description: Between neighbours, by role (channels). BCCH to BCCH, BCCH
            to TCH, TCH to BCCH and TCH to TCH, in place of the one separation between
            neighbours.
        radius:
          type: string
          nullable: true
          description: Radius rule (metres, or the units of x and y). Cells within
            these three distances keep 3, 2 and 1 channels apart.
        neighbours:
          type: string
          enum:
          - estimated
          - listed
          - facing
          nullable: true
          description: Neighbours. Where the list of neighbouring cells comes from.
        interference:
          type: string
          enum:
          - estimated
          - listed
          - filled
          nullable: true
          description: Interference. Where the interference between cells comes from.
        min_interference:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least significant interference. Listed values below this count
            as 0.
        blocking_rate:
          type: number
          minimum: 0.0001
          maximum: 0.9
          nullable: true
          description: Grade of service (0.02 is 2%). The share of calls that may
            be blocked (the paper's P_BR). It sets each cell's demand.
        default_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Carriers where nothing is known (carriers). For cells with
            no count, no current plan and no traffic.
        max_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Most carriers in a cell (carriers). For cells with no limit
            of their own. If not given, 15.
        alpha:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Weight of blocking (α). What one blocked call costs against
            one unit of interference.
        slots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Calls on a carrier (T) (calls). For traffic given as mean and
            deviation.
        weighting:
          type: string
          enum:
          - auto
          - traffic
          - none
          nullable: true
          description: Weight of a cell. Weighted by traffic, the cost is the traffic
            that interference hits.
        ncc:
          type: string
          nullable: true
          description: NCC pool. The network colour codes that BSICs may have, such
            as 2,3. If not given, those in use at import. With a pool, BSICs are planned
            even where the network has none.
        hopping:
          type: string
          enum:
          - own
          - none
          - baseband
          - synthesised
          nullable: true
          description: Hopping. What runs give every cell that has more than one carrier.
        ma_length:
          type: integer
          minimum: 1
          maximum: 63
          nullable: true
          description: Least length of an MA list (channels). For synthesised hopping.
            If not given, each cell's own, else 4.
        ma_lists:
          type: string
          enum:
          - auto
          - cell
          - site
          - 1x1
          - 1x3
          nullable: true
          description: MA lists. Synthesised lists are searched for, or follow a pattern
            to compare with.
        pcis:
          type: string
          nullable: true
          description: PCIs. Those that cells may have. If not given, 0-503 for LTE
            and 0-1007 for NR.
        reserved_pcis:
          type: string
          nullable: true
          description: Reserved PCIs. Kept free, as for a border or for small cells.
            Only locked cells may have them.
        modulus:
          type: integer
          minimum: 2
          maximum: 30
          nullable: true
          description: Modulus. Cells interfere where their PCIs are equal modulo
            this number. NR also uses 4.
        trust_estimate:
          type: boolean
          nullable: true
          description: Trust the estimate. Estimated interference is then a reason
            to change a live cell, and a clash between estimated neighbours is a violation.
        reuse_distance:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least reuse distance (metres, or the units of x and y). Equal
            PCIs on one carrier that are closer than this are a violation. If not
            given, today's may stay, and new ones keep far from their other users.
        prach:
          type: string
          enum:
          - auto
          - plan
          - ignore
          nullable: true
          description: PRACH roots. Whether audits check them and runs plan them.
        default_prach_roots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Roots where nothing is known (roots). How many a cell takes
            that has no number of roots, zero correlation zone or radius.
        zone_rules:
          type: string
          nullable: true
          description: Rules of zones. Gives a zone its own channels, blocked_channels,
            ncc or pcis. With a buffer in km, they hold around the zone too.
        scope:
          type: string
          enum:
          - all
          - violations
          - new
          - new-and-forced
          nullable: true
          description: What may change. New cells are those that are planned, or that
            the current plan leaves out.
        max_retunes:
          type: string
          nullable: true
          description: 'Most retunes. How many carriers, or LTE or NR cells, may differ
            from the current plan: a count, or a share such as 5%. If not given, any
            number.'
        keep:
          type: string
          enum:
          - nothing
          - bcch
          nullable: true
          description: Keep. Keeping the BCCHs saves work, since a new one must be
            entered in every neighbour list that names its cell.
        retune_price:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Price of a retune (cost units). Added to the cost for each
            retune.
        crs:
          type: string
          description: The coordinate system of projected positions, such as EPSG:25832;
            'plain' for none.
        column:
          type: array
          items:
            type: string
          description: FIELD=HEADER reads the column with this header as that field,
            in each file that has it. FIELD= reads no column as that field.
        where:
          type: array
          items:
            type: string
          description: HEADER=VALUE keeps only the rows with this value, in each file
            that has the header. Several values for one header are alternatives.
        sheet:
          type: array
          items:
            type: string
          description: Read only this sheet of a workbook.
        skip_bad_rows:
          type: boolean
          description: Go on without faulty rows, and list them. Of rows that disagree,
            the first stays.
        encoding:
          type: string
          description: The encoding of text files that have no byte-order mark, such
            as cp1250.
        decimal:
          type: string
          description: The decimal mark in columns where 1,234 or 1.234 could be read
            both ways.
        zero:
          type: string
          description: Whether a 0 after the carriers of a 900 MHz cell is a channel
            or pads the row.
        letter_o:
          type: string
          description: Whether O in a longitude is east (Ost) or west (Ouest, Oeste).
        bsic:
          type: string
          description: Whether the BSIC 37 is NCC 3 and BCC 7, or the number 37, where
            no value shows it.
        unassigned:
          type: string
          description: The status of cells that a current plan gives no channels.
            If not given, runs plan them; 'ask' refuses the files if there are any.
        thresholds:
          type: string
          description: 'For Huawei''s counters S364 to S370: the BSC''s neighbour
            cell interference level thresholds 1 to 7, in dB or as they are set (dB
            + 64).'
        earfcn:
          type: string
          description: Whether an LTE carrier such as 1815 is an EARFCN or a frequency
            in MHz, where the file does not show it.
        ncs:
          type: string
          description: Whether 13 in a column Ncs is the index of a zero correlation
            zone or the cyclic shift itself, where no value shows it.
        off_cells:
          enum:
          - 'on'
          - 'off'
          - ''
          type: string
          x-spec-enum-id: 3bd1fea2f14d31ac
          description: Whether cells that are off go on air, if the files give them
            channels or a PCI.
      required:
      - file
    NewNetworkRequest:
      type: object
      description: Takes the options by name, beside its own fields.
      properties:
        file:
          type: array
          items:
            type: string
            format: binary
          description: One or more, in any order.
        name:
          type: string
          description: Else the first file's name.
          maxLength: 200
        description:
          type: string
        preset:
          type: string
          enum:
          - gsm
          - paper
          - chung-li
          - lte
          - nr
          nullable: true
          description: Preset. A set of rules; the other options override it.
        goal:
          type: string
          enum:
          - fixed
          - gain
          - balance
          - span
          - demand
          nullable: true
          description: Goal. What to optimise.
        channels:
          type: string
          nullable: true
          description: Channels. The spectrum, such as 1-24,975-1023. If not given,
            the preset's, else the channels that were in use at import.
        bcch_channels:
          type: string
          nullable: true
          description: BCCH pool. The channels that a cell's first carrier may use.
            If not given, those that the live plan keeps to, else all.
        tch_channels:
          type: string
          nullable: true
          description: TCH pool. The channels that a cell's other carriers may use.
            If not given, those that the live plan keeps to, else all.
        blocked_channels:
          type: string
          nullable: true
          description: Blocked channels. Channels that no cell may use.
        numbering:
          type: string
          enum:
          - gsm
          - plain
          nullable: true
          description: Channel numbering. As ARFCNs, 1023 lies next to 0 and each
            cell stays in its band.
        cell_separation:
          type: integer
          minimum: 1
          maximum: 32
          nullable: true
          description: Within a cell (channels). The least distance between two carriers
            of one cell.
        site_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: On a site (channels). The least distance between carriers of
            two cells on one site.
        neighbour_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: Between neighbours (channels). 1 forbids the same channel in
            neighbours; 2 forbids adjacent ones too.
        handover_separation:
          type: string
          nullable: true
          description: Between neighbours, by role (channels). BCCH to BCCH, BCCH
            to TCH, TCH to BCCH and TCH to TCH, in place of the one separation between
            neighbours.
        radius:
          type: string
          nullable: true
          description: Radius rule (metres, or the units of x and y). Cells within
            these three distances keep 3, 2 and 1 channels apart.
        neighbours:
          type: string
          enum:
          - estimated
          - listed
          - facing
          nullable: true
          description: Neighbours. Where the list of neighbouring cells comes from.
        interference:
          type: string
          enum:
          - estimated
          - listed
          - filled
          nullable: true
          description: Interference. Where the interference between cells comes from.
        min_interference:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least significant interference. Listed values below this count
            as 0.
        blocking_rate:
          type: number
          minimum: 0.0001
          maximum: 0.9
          nullable: true
          description: Grade of service (0.02 is 2%). The share of calls that may
            be blocked (the paper's P_BR). It sets each cell's demand.
        default_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Carriers where nothing is known (carriers). For cells with
            no count, no current plan and no traffic.
        max_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Most carriers in a cell (carriers). For cells with no limit
            of their own. If not given, 15.
        alpha:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Weight of blocking (α). What one blocked call costs against
            one unit of interference.
        slots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Calls on a carrier (T) (calls). For traffic given as mean and
            deviation.
        method:
          type: string
          enum:
          - best
          - strait
          - free
          - random
          - unclustered
          - exact
          nullable: true
          description: Method. How to make the plan.
        seconds:
          type: number
          minimum: 0
          maximum: 21600
          nullable: true
          description: Search time (seconds). Longer searches find better plans. Reading
            and compiling are not counted.
        retune_price:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Price of a retune (cost units). Added to the cost for each
            retune.
        steps:
          type: integer
          minimum: 0
          maximum: 100000000000
          nullable: true
          description: Search steps (moves). Ends the search after this much work,
            and not after a time. The same seed then gives the same plan.
        seed:
          type: integer
          minimum: 0
          maximum: 4294967295
          nullable: true
          description: Seed. Another seed gives another plan.
        threads:
          type: integer
          minimum: 1
          maximum: 256
          nullable: true
          description: Threads. If not given, all cores.
        cluster_size:
          type: integer
          minimum: 1
          maximum: 1000
          nullable: true
          description: Largest cluster (cells). The most cells that the decomposition
            puts together.
        beta1:
          type: number
          minimum: 0
          maximum: 100
          nullable: true
          description: β₁. In coupling, the weight of clusters that already have channels.
        beta2:
          type: number
          minimum: 0
          maximum: 100
          nullable: true
          description: β₂. In coupling, the weight of clusters that have none yet.
        scope:
          type: string
          enum:
          - all
          - violations
          - new
          - new-and-forced
          nullable: true
          description: What may change. New cells are those that are planned, or that
            the current plan leaves out.
        max_retunes:
          type: string
          nullable: true
          description: 'Most retunes. How many carriers, or LTE or NR cells, may differ
            from the current plan: a count, or a share such as 5%. If not given, any
            number.'
        keep:
          type: string
          enum:
          - nothing
          - bcch
          nullable: true
          description: Keep. Keeping the BCCHs saves work, since a new one must be
            entered in every neighbour list that names its cell.
        weighting:
          type: string
          enum:
          - auto
          - traffic
          - none
          nullable: true
          description: Weight of a cell. Weighted by traffic, the cost is the traffic
            that interference hits.
        ncc:
          type: string
          nullable: true
          description: NCC pool. The network colour codes that BSICs may have, such
            as 2,3. If not given, those in use at import. With a pool, BSICs are planned
            even where the network has none.
        hopping:
          type: string
          enum:
          - own
          - none
          - baseband
          - synthesised
          nullable: true
          description: Hopping. What runs give every cell that has more than one carrier.
        ma_length:
          type: integer
          minimum: 1
          maximum: 63
          nullable: true
          description: Least length of an MA list (channels). For synthesised hopping.
            If not given, each cell's own, else 4.
        ma_lists:
          type: string
          enum:
          - auto
          - cell
          - site
          - 1x1
          - 1x3
          nullable: true
          description: MA lists. Synthesised lists are searched for, or follow a pattern
            to compare with.
        pcis:
          type: string
          nullable: true
          description: PCIs. Those that cells may have. If not given, 0-503 for LTE
            and 0-1007 for NR.
        reserved_pcis:
          type: string
          nullable: true
          description: Reserved PCIs. Kept free, as for a border or for small cells.
            Only locked cells may have them.
        modulus:
          type: integer
          minimum: 2
          maximum: 30
          nullable: true
          description: Modulus. Cells interfere where their PCIs are equal modulo
            this number. NR also uses 4.
        trust_estimate:
          type: boolean
          nullable: true
          description: Trust the estimate. Estimated interference is then a reason
            to change a live cell, and a clash between estimated neighbours is a violation.
        reuse_distance:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least reuse distance (metres, or the units of x and y). Equal
            PCIs on one carrier that are closer than this are a violation. If not
            given, today's may stay, and new ones keep far from their other users.
        prach:
          type: string
          enum:
          - auto
          - plan
          - ignore
          nullable: true
          description: PRACH roots. Whether audits check them and runs plan them.
        default_prach_roots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Roots where nothing is known (roots). How many a cell takes
            that has no number of roots, zero correlation zone or radius.
        wave_size:
          type: integer
          minimum: 1
          maximum: 10000000
          nullable: true
          description: Cells in a wave (cells). Orders the changes into waves of at
            most so many cells, none of which breaks a rule.
        waves_by_bsc:
          type: boolean
          nullable: true
          description: Waves by BSC. Orders the changes into a wave for each BSC,
            or into several where a size is given too.
        zone_rules:
          type: string
          nullable: true
          description: Rules of zones. Gives a zone its own channels, blocked_channels,
            ncc or pcis. With a buffer in km, they hold around the zone too.
        zone:
          type: string
          nullable: true
          description: Zone. Only the cells of this zone may change.
        buffer:
          type: number
          minimum: 0
          maximum: 1000
          nullable: true
          description: Buffer (km). Cells within this distance of the zone count as
            in it. x and y count as metres.
        refarm:
          type: string
          nullable: true
          description: New carrier (MHz). Clears a block of channels for LTE, NR or
            NB-IoT, with the fewest retunes.
        refarm_from:
          type: integer
          minimum: 0
          maximum: 9999
          nullable: true
          description: Lowest channel of the block. If not given, the block is the
            one that the fewest carriers must leave.
        guard:
          type: number
          minimum: -1000
          maximum: 2000
          nullable: true
          description: Guard (kHz). Kept free on each side of the new carrier. Below
            0, GSM may use the carrier's edges.
        crs:
          type: string
          description: The coordinate system of projected positions, such as EPSG:25832;
            'plain' for none.
        column:
          type: array
          items:
            type: string
          description: FIELD=HEADER reads the column with this header as that field,
            in each file that has it. FIELD= reads no column as that field.
        where:
          type: array
          items:
            type: string
          description: HEADER=VALUE keeps only the rows with this value, in each file
            that has the header. Several values for one header are alternatives.
        sheet:
          type: array
          items:
            type: string
          description: Read only this sheet of a workbook.
        skip_bad_rows:
          type: boolean
          description: Go on without faulty rows, and list them. Of rows that disagree,
            the first stays.
        encoding:
          type: string
          description: The encoding of text files that have no byte-order mark, such
            as cp1250.
        decimal:
          type: string
          description: The decimal mark in columns where 1,234 or 1.234 could be read
            both ways.
        zero:
          type: string
          description: Whether a 0 after the carriers of a 900 MHz cell is a channel
            or pads the row.
        letter_o:
          type: string
          description: Whether O in a longitude is east (Ost) or west (Ouest, Oeste).
        bsic:
          type: string
          description: Whether the BSIC 37 is NCC 3 and BCC 7, or the number 37, where
            no value shows it.
        unassigned:
          type: string
          description: The status of cells that a current plan gives no channels.
            If not given, runs plan them; 'ask' refuses the files if there are any.
        thresholds:
          type: string
          description: 'For Huawei''s counters S364 to S370: the BSC''s neighbour
            cell interference level thresholds 1 to 7, in dB or as they are set (dB
            + 64).'
        earfcn:
          type: string
          description: Whether an LTE carrier such as 1815 is an EARFCN or a frequency
            in MHz, where the file does not show it.
        ncs:
          type: string
          description: Whether 13 in a column Ncs is the index of a zero correlation
            zone or the cyclic shift itself, where no value shows it.
        off_cells:
          enum:
          - 'on'
          - 'off'
          - ''
          type: string
          x-spec-enum-id: 3bd1fea2f14d31ac
          description: Whether cells that are off go on air, if the files give them
            channels or a PCI.
      required:
      - file
    NewPlanRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        file:
          type: array
          items:
            type: string
            format: binary
          description: One or more, in any order.
        network:
          type: integer
        name:
          type: string
          description: Else the file's name.
          maxLength: 200
        crs:
          type: string
          description: The coordinate system of projected positions, such as EPSG:25832;
            'plain' for none.
        column:
          type: array
          items:
            type: string
          description: FIELD=HEADER reads the column with this header as that field,
            in each file that has it. FIELD= reads no column as that field.
        where:
          type: array
          items:
            type: string
          description: HEADER=VALUE keeps only the rows with this value, in each file
            that has the header. Several values for one header are alternatives.
        sheet:
          type: array
          items:
            type: string
          description: Read only this sheet of a workbook.
        skip_bad_rows:
          type: boolean
          description: Go on without faulty rows, and list them. Of rows that disagree,
            the first stays.
        encoding:
          type: string
          description: The encoding of text files that have no byte-order mark, such
            as cp1250.
        decimal:
          type: string
          description: The decimal mark in columns where 1,234 or 1.234 could be read
            both ways.
        zero:
          type: string
          description: Whether a 0 after the carriers of a 900 MHz cell is a channel
            or pads the row.
        letter_o:
          type: string
          description: Whether O in a longitude is east (Ost) or west (Ouest, Oeste).
        bsic:
          type: string
          description: Whether the BSIC 37 is NCC 3 and BCC 7, or the number 37, where
            no value shows it.
        unassigned:
          type: string
          description: The status of cells that a current plan gives no channels.
            If not given, runs plan them; 'ask' refuses the files if there are any.
        thresholds:
          type: string
          description: 'For Huawei''s counters S364 to S370: the BSC''s neighbour
            cell interference level thresholds 1 to 7, in dB or as they are set (dB
            + 64).'
        earfcn:
          type: string
          description: Whether an LTE carrier such as 1815 is an EARFCN or a frequency
            in MHz, where the file does not show it.
        ncs:
          type: string
          description: Whether 13 in a column Ncs is the index of a zero correlation
            zone or the cyclic shift itself, where no value shows it.
        off_cells:
          enum:
          - 'on'
          - 'off'
          - ''
          type: string
          x-spec-enum-id: 3bd1fea2f14d31ac
          description: Whether cells that are off go on air, if the files give them
            channels or a PCI.
      required:
      - file
      - network
    NewRunRequest:
      type: object
      description: Takes the options by name, beside its own fields.
      properties:
        network:
          type: integer
        name:
          type: string
          maxLength: 200
        start_plan:
          type: integer
          nullable: true
          description: If not given, the current plan.
        only:
          type: array
          items:
            type: string
            minLength: 1
          nullable: true
          description: Re-plan only these cells. The others keep their channels.
        seeds:
          type: integer
          maximum: 16
          minimum: 1
          default: 1
          description: Try this many seeds, spread over the workers, and keep the
            best.
        parts:
          type: integer
          maximum: 32
          minimum: 1
          default: 1
          description: Spread the network, connected or not, over this many workers.
        preset:
          type: string
          enum:
          - gsm
          - paper
          - chung-li
          - lte
          - nr
          nullable: true
          description: Preset. A set of rules; the other options override it.
        goal:
          type: string
          enum:
          - fixed
          - gain
          - balance
          - span
          - demand
          nullable: true
          description: Goal. What to optimise.
        channels:
          type: string
          nullable: true
          description: Channels. The spectrum, such as 1-24,975-1023. If not given,
            the preset's, else the channels that were in use at import.
        bcch_channels:
          type: string
          nullable: true
          description: BCCH pool. The channels that a cell's first carrier may use.
            If not given, those that the live plan keeps to, else all.
        tch_channels:
          type: string
          nullable: true
          description: TCH pool. The channels that a cell's other carriers may use.
            If not given, those that the live plan keeps to, else all.
        blocked_channels:
          type: string
          nullable: true
          description: Blocked channels. Channels that no cell may use.
        numbering:
          type: string
          enum:
          - gsm
          - plain
          nullable: true
          description: Channel numbering. As ARFCNs, 1023 lies next to 0 and each
            cell stays in its band.
        cell_separation:
          type: integer
          minimum: 1
          maximum: 32
          nullable: true
          description: Within a cell (channels). The least distance between two carriers
            of one cell.
        site_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: On a site (channels). The least distance between carriers of
            two cells on one site.
        neighbour_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: Between neighbours (channels). 1 forbids the same channel in
            neighbours; 2 forbids adjacent ones too.
        handover_separation:
          type: string
          nullable: true
          description: Between neighbours, by role (channels). BCCH to BCCH, BCCH
            to TCH, TCH to BCCH and TCH to TCH, in place of the one separation between
            neighbours.
        radius:
          type: string
          nullable: true
          description: Radius rule (metres, or the units of x and y). Cells within
            these three distances keep 3, 2 and 1 channels apart.
        neighbours:
          type: string
          enum:
          - estimated
          - listed
          - facing
          nullable: true
          description: Neighbours. Where the list of neighbouring cells comes from.
        interference:
          type: string
          enum:
          - estimated
          - listed
          - filled
          nullable: true
          description: Interference. Where the interference between cells comes from.
        min_interference:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least significant interference. Listed values below this count
            as 0.
        blocking_rate:
          type: number
          minimum: 0.0001
          maximum: 0.9
          nullable: true
          description: Grade of service (0.02 is 2%). The share of calls that may
            be blocked (the paper's P_BR). It sets each cell's demand.
        default_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Carriers where nothing is known (carriers). For cells with
            no count, no current plan and no traffic.
        max_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Most carriers in a cell (carriers). For cells with no limit
            of their own. If not given, 15.
        alpha:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Weight of blocking (α). What one blocked call costs against
            one unit of interference.
        slots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Calls on a carrier (T) (calls). For traffic given as mean and
            deviation.
        method:
          type: string
          enum:
          - best
          - strait
          - free
          - random
          - unclustered
          - exact
          nullable: true
          description: Method. How to make the plan.
        seconds:
          type: number
          minimum: 0
          maximum: 21600
          nullable: true
          description: Search time (seconds). Longer searches find better plans. Reading
            and compiling are not counted.
        retune_price:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Price of a retune (cost units). Added to the cost for each
            retune.
        steps:
          type: integer
          minimum: 0
          maximum: 100000000000
          nullable: true
          description: Search steps (moves). Ends the search after this much work,
            and not after a time. The same seed then gives the same plan.
        seed:
          type: integer
          minimum: 0
          maximum: 4294967295
          nullable: true
          description: Seed. Another seed gives another plan.
        threads:
          type: integer
          minimum: 1
          maximum: 256
          nullable: true
          description: Threads. If not given, all cores.
        cluster_size:
          type: integer
          minimum: 1
          maximum: 1000
          nullable: true
          description: Largest cluster (cells). The most cells that the decomposition
            puts together.
        beta1:
          type: number
          minimum: 0
          maximum: 100
          nullable: true
          description: β₁. In coupling, the weight of clusters that already have channels.
        beta2:
          type: number
          minimum: 0
          maximum: 100
          nullable: true
          description: β₂. In coupling, the weight of clusters that have none yet.
        scope:
          type: string
          enum:
          - all
          - violations
          - new
          - new-and-forced
          nullable: true
          description: What may change. New cells are those that are planned, or that
            the current plan leaves out.
        max_retunes:
          type: string
          nullable: true
          description: 'Most retunes. How many carriers, or LTE or NR cells, may differ
            from the current plan: a count, or a share such as 5%. If not given, any
            number.'
        keep:
          type: string
          enum:
          - nothing
          - bcch
          nullable: true
          description: Keep. Keeping the BCCHs saves work, since a new one must be
            entered in every neighbour list that names its cell.
        weighting:
          type: string
          enum:
          - auto
          - traffic
          - none
          nullable: true
          description: Weight of a cell. Weighted by traffic, the cost is the traffic
            that interference hits.
        ncc:
          type: string
          nullable: true
          description: NCC pool. The network colour codes that BSICs may have, such
            as 2,3. If not given, those in use at import. With a pool, BSICs are planned
            even where the network has none.
        hopping:
          type: string
          enum:
          - own
          - none
          - baseband
          - synthesised
          nullable: true
          description: Hopping. What runs give every cell that has more than one carrier.
        ma_length:
          type: integer
          minimum: 1
          maximum: 63
          nullable: true
          description: Least length of an MA list (channels). For synthesised hopping.
            If not given, each cell's own, else 4.
        ma_lists:
          type: string
          enum:
          - auto
          - cell
          - site
          - 1x1
          - 1x3
          nullable: true
          description: MA lists. Synthesised lists are searched for, or follow a pattern
            to compare with.
        pcis:
          type: string
          nullable: true
          description: PCIs. Those that cells may have. If not given, 0-503 for LTE
            and 0-1007 for NR.
        reserved_pcis:
          type: string
          nullable: true
          description: Reserved PCIs. Kept free, as for a border or for small cells.
            Only locked cells may have them.
        modulus:
          type: integer
          minimum: 2
          maximum: 30
          nullable: true
          description: Modulus. Cells interfere where their PCIs are equal modulo
            this number. NR also uses 4.
        trust_estimate:
          type: boolean
          nullable: true
          description: Trust the estimate. Estimated interference is then a reason
            to change a live cell, and a clash between estimated neighbours is a violation.
        reuse_distance:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least reuse distance (metres, or the units of x and y). Equal
            PCIs on one carrier that are closer than this are a violation. If not
            given, today's may stay, and new ones keep far from their other users.
        prach:
          type: string
          enum:
          - auto
          - plan
          - ignore
          nullable: true
          description: PRACH roots. Whether audits check them and runs plan them.
        default_prach_roots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Roots where nothing is known (roots). How many a cell takes
            that has no number of roots, zero correlation zone or radius.
        wave_size:
          type: integer
          minimum: 1
          maximum: 10000000
          nullable: true
          description: Cells in a wave (cells). Orders the changes into waves of at
            most so many cells, none of which breaks a rule.
        waves_by_bsc:
          type: boolean
          nullable: true
          description: Waves by BSC. Orders the changes into a wave for each BSC,
            or into several where a size is given too.
        zone_rules:
          type: string
          nullable: true
          description: Rules of zones. Gives a zone its own channels, blocked_channels,
            ncc or pcis. With a buffer in km, they hold around the zone too.
        zone:
          type: string
          nullable: true
          description: Zone. Only the cells of this zone may change.
        buffer:
          type: number
          minimum: 0
          maximum: 1000
          nullable: true
          description: Buffer (km). Cells within this distance of the zone count as
            in it. x and y count as metres.
        refarm:
          type: string
          nullable: true
          description: New carrier (MHz). Clears a block of channels for LTE, NR or
            NB-IoT, with the fewest retunes.
        refarm_from:
          type: integer
          minimum: 0
          maximum: 9999
          nullable: true
          description: Lowest channel of the block. If not given, the block is the
            one that the fewest carriers must leave.
        guard:
          type: number
          minimum: -1000
          maximum: 2000
          nullable: true
          description: Guard (kHz). Kept free on each side of the new carrier. Below
            0, GSM may use the carrier's edges.
      required:
      - network
    NewStudyRequest:
      type: object
      description: Takes the options by name, beside its own fields.
      properties:
        network:
          type: integer
        name:
          type: string
          maxLength: 200
        kind:
          enum:
          - spectrum
          - parameter
          - experiment
          - retunes
          - refarming
          type: string
          x-spec-enum-id: 40a0a6c15a4dfb65
        parameters:
          type: object
          additionalProperties: {}
          description: 'All optional. For `experiment`: `radii` (a list such as ["20,30,50"]),
            `samples` and `with_best`. For `parameter`: `parameter` (alpha, beta1,
            beta2 or cluster_size) and `values`. For `spectrum`: `sizes`, in channels.
            For `retunes`: `caps`, each a count or a share such as 5%. For `refarming`,
            which needs the option `refarm`: `blocks`, each by its lowest channel.'
        preset:
          type: string
          enum:
          - gsm
          - paper
          - chung-li
          - lte
          - nr
          nullable: true
          description: Preset. A set of rules; the other options override it.
        goal:
          type: string
          enum:
          - fixed
          - gain
          - balance
          - span
          - demand
          nullable: true
          description: Goal. What to optimise.
        channels:
          type: string
          nullable: true
          description: Channels. The spectrum, such as 1-24,975-1023. If not given,
            the preset's, else the channels that were in use at import.
        bcch_channels:
          type: string
          nullable: true
          description: BCCH pool. The channels that a cell's first carrier may use.
            If not given, those that the live plan keeps to, else all.
        tch_channels:
          type: string
          nullable: true
          description: TCH pool. The channels that a cell's other carriers may use.
            If not given, those that the live plan keeps to, else all.
        blocked_channels:
          type: string
          nullable: true
          description: Blocked channels. Channels that no cell may use.
        numbering:
          type: string
          enum:
          - gsm
          - plain
          nullable: true
          description: Channel numbering. As ARFCNs, 1023 lies next to 0 and each
            cell stays in its band.
        cell_separation:
          type: integer
          minimum: 1
          maximum: 32
          nullable: true
          description: Within a cell (channels). The least distance between two carriers
            of one cell.
        site_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: On a site (channels). The least distance between carriers of
            two cells on one site.
        neighbour_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: Between neighbours (channels). 1 forbids the same channel in
            neighbours; 2 forbids adjacent ones too.
        handover_separation:
          type: string
          nullable: true
          description: Between neighbours, by role (channels). BCCH to BCCH, BCCH
            to TCH, TCH to BCCH and TCH to TCH, in place of the one separation between
            neighbours.
        radius:
          type: string
          nullable: true
          description: Radius rule (metres, or the units of x and y). Cells within
            these three distances keep 3, 2 and 1 channels apart.
        neighbours:
          type: string
          enum:
          - estimated
          - listed
          - facing
          nullable: true
          description: Neighbours. Where the list of neighbouring cells comes from.
        interference:
          type: string
          enum:
          - estimated
          - listed
          - filled
          nullable: true
          description: Interference. Where the interference between cells comes from.
        min_interference:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least significant interference. Listed values below this count
            as 0.
        blocking_rate:
          type: number
          minimum: 0.0001
          maximum: 0.9
          nullable: true
          description: Grade of service (0.02 is 2%). The share of calls that may
            be blocked (the paper's P_BR). It sets each cell's demand.
        default_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Carriers where nothing is known (carriers). For cells with
            no count, no current plan and no traffic.
        max_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Most carriers in a cell (carriers). For cells with no limit
            of their own. If not given, 15.
        alpha:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Weight of blocking (α). What one blocked call costs against
            one unit of interference.
        slots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Calls on a carrier (T) (calls). For traffic given as mean and
            deviation.
        method:
          type: string
          enum:
          - best
          - strait
          - free
          - random
          - unclustered
          - exact
          nullable: true
          description: Method. How to make the plan.
        seconds:
          type: number
          minimum: 0
          maximum: 21600
          nullable: true
          description: Search time (seconds). Longer searches find better plans. Reading
            and compiling are not counted.
        retune_price:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Price of a retune (cost units). Added to the cost for each
            retune.
        steps:
          type: integer
          minimum: 0
          maximum: 100000000000
          nullable: true
          description: Search steps (moves). Ends the search after this much work,
            and not after a time. The same seed then gives the same plan.
        seed:
          type: integer
          minimum: 0
          maximum: 4294967295
          nullable: true
          description: Seed. Another seed gives another plan.
        threads:
          type: integer
          minimum: 1
          maximum: 256
          nullable: true
          description: Threads. If not given, all cores.
        cluster_size:
          type: integer
          minimum: 1
          maximum: 1000
          nullable: true
          description: Largest cluster (cells). The most cells that the decomposition
            puts together.
        beta1:
          type: number
          minimum: 0
          maximum: 100
          nullable: true
          description: β₁. In coupling, the weight of clusters that already have channels.
        beta2:
          type: number
          minimum: 0
          maximum: 100
          nullable: true
          description: β₂. In coupling, the weight of clusters that have none yet.
        scope:
          type: string
          enum:
          - all
          - violations
          - new
          - new-and-forced
          nullable: true
          description: What may change. New cells are those that are planned, or that
            the current plan leaves out.
        max_retunes:
          type: string
          nullable: true
          description: 'Most retunes. How many carriers, or LTE or NR cells, may differ
            from the current plan: a count, or a share such as 5%. If not given, any
            number.'
        keep:
          type: string
          enum:
          - nothing
          - bcch
          nullable: true
          description: Keep. Keeping the BCCHs saves work, since a new one must be
            entered in every neighbour list that names its cell.
        weighting:
          type: string
          enum:
          - auto
          - traffic
          - none
          nullable: true
          description: Weight of a cell. Weighted by traffic, the cost is the traffic
            that interference hits.
        ncc:
          type: string
          nullable: true
          description: NCC pool. The network colour codes that BSICs may have, such
            as 2,3. If not given, those in use at import. With a pool, BSICs are planned
            even where the network has none.
        hopping:
          type: string
          enum:
          - own
          - none
          - baseband
          - synthesised
          nullable: true
          description: Hopping. What runs give every cell that has more than one carrier.
        ma_length:
          type: integer
          minimum: 1
          maximum: 63
          nullable: true
          description: Least length of an MA list (channels). For synthesised hopping.
            If not given, each cell's own, else 4.
        ma_lists:
          type: string
          enum:
          - auto
          - cell
          - site
          - 1x1
          - 1x3
          nullable: true
          description: MA lists. Synthesised lists are searched for, or follow a pattern
            to compare with.
        pcis:
          type: string
          nullable: true
          description: PCIs. Those that cells may have. If not given, 0-503 for LTE
            and 0-1007 for NR.
        reserved_pcis:
          type: string
          nullable: true
          description: Reserved PCIs. Kept free, as for a border or for small cells.
            Only locked cells may have them.
        modulus:
          type: integer
          minimum: 2
          maximum: 30
          nullable: true
          description: Modulus. Cells interfere where their PCIs are equal modulo
            this number. NR also uses 4.
        trust_estimate:
          type: boolean
          nullable: true
          description: Trust the estimate. Estimated interference is then a reason
            to change a live cell, and a clash between estimated neighbours is a violation.
        reuse_distance:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least reuse distance (metres, or the units of x and y). Equal
            PCIs on one carrier that are closer than this are a violation. If not
            given, today's may stay, and new ones keep far from their other users.
        prach:
          type: string
          enum:
          - auto
          - plan
          - ignore
          nullable: true
          description: PRACH roots. Whether audits check them and runs plan them.
        default_prach_roots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Roots where nothing is known (roots). How many a cell takes
            that has no number of roots, zero correlation zone or radius.
        wave_size:
          type: integer
          minimum: 1
          maximum: 10000000
          nullable: true
          description: Cells in a wave (cells). Orders the changes into waves of at
            most so many cells, none of which breaks a rule.
        waves_by_bsc:
          type: boolean
          nullable: true
          description: Waves by BSC. Orders the changes into a wave for each BSC,
            or into several where a size is given too.
        zone_rules:
          type: string
          nullable: true
          description: Rules of zones. Gives a zone its own channels, blocked_channels,
            ncc or pcis. With a buffer in km, they hold around the zone too.
        zone:
          type: string
          nullable: true
          description: Zone. Only the cells of this zone may change.
        buffer:
          type: number
          minimum: 0
          maximum: 1000
          nullable: true
          description: Buffer (km). Cells within this distance of the zone count as
            in it. x and y count as metres.
        refarm:
          type: string
          nullable: true
          description: New carrier (MHz). Clears a block of channels for LTE, NR or
            NB-IoT, with the fewest retunes.
        refarm_from:
          type: integer
          minimum: 0
          maximum: 9999
          nullable: true
          description: Lowest channel of the block. If not given, the block is the
            one that the fewest carriers must leave.
        guard:
          type: number
          minimum: -1000
          maximum: 2000
          nullable: true
          description: Guard (kHz). Kept free on each side of the new carrier. Below
            0, GSM may use the carrier's edges.
      required:
      - kind
      - network
    Outcome:
      type: object
      properties:
        stopped_by:
          type: string
          description: time, steps, cancelled, optimal or completed.
        seconds:
          type: number
          format: double
        steps:
          type: integer
        stages:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              cost:
                type: number
                format: double
              violations:
                type: integer
            required:
            - cost
            - name
            - violations
          readOnly: true
        trace:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
          readOnly: true
          description: Seconds, the cost of the plan in hand, and the best cost.
        lower_bound:
          type: integer
          nullable: true
          description: On the span.
        clusters:
          type: integer
          nullable: true
        proven_clusters:
          type: array
          items:
            type: integer
          readOnly: true
          nullable: true
          description: The clusters that the method `exact` proved optimal.
        audit:
          $ref: '#/components/schemas/Audit'
        retunes_to_mend:
          type: integer
          description: About so many more would mend the violations that the cap left.
      required:
      - audit
      - clusters
      - lower_bound
      - proven_clusters
      - seconds
      - stages
      - steps
      - stopped_by
      - trace
    Outputs:
      type: object
      properties:
        results:
          type: array
          items:
            type: object
            properties:
              kind:
                type: string
              label:
                type: string
              help:
                type: string
              upload:
                type: integer
              files:
                type: array
                items:
                  type: string
              usual:
                type: boolean
            required:
            - files
            - help
            - kind
            - label
            - upload
            - usual
          readOnly: true
      required:
      - results
    PaginatedAdoptionList:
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
            $ref: '#/components/schemas/Adoption'
    PaginatedAssignmentList:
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
            $ref: '#/components/schemas/Assignment'
    PaginatedCellScoreList:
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
            $ref: '#/components/schemas/CellScore'
    PaginatedImportSummaryList:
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
            $ref: '#/components/schemas/ImportSummary'
    PaginatedNetworkList:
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
            $ref: '#/components/schemas/Network'
    PaginatedPlanList:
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
            $ref: '#/components/schemas/Plan'
    PaginatedRelationList:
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
            $ref: '#/components/schemas/Relation'
    PaginatedRevisionDetailList:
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
            $ref: '#/components/schemas/RevisionDetail'
    PaginatedRevisionList:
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
            $ref: '#/components/schemas/Revision'
    PaginatedRunCellList:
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
            $ref: '#/components/schemas/RunCell'
    PaginatedRunList:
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
            $ref: '#/components/schemas/Run'
    PaginatedShareList:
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
            $ref: '#/components/schemas/Share'
    PaginatedStationList:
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
            $ref: '#/components/schemas/Station'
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
    PasswordRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        old_password:
          type: string
          minLength: 1
        new_password:
          type: string
          minLength: 1
      required:
      - new_password
      - old_password
    PatchedImportChangesRequest:
      type: object
      description: Takes the options by name, beside its own fields.
      properties:
        name:
          type: string
          description: Else the first file's name.
          maxLength: 200
        mode:
          enum:
          - add
          - replace
          type: string
          x-spec-enum-id: e5d07f409a3431e5
          description: For files that go into a stored network.
        corrections:
          type: object
          additionalProperties:
            type: object
            additionalProperties:
              type: string
          description: By a table's label, the field for each header; an empty one
            ignores the column. They add to earlier corrections, and an empty object
            undoes them all.
        left_out:
          type: array
          items:
            type: string
            minLength: 1
          description: The labels of tables that are not to be read.
        preset:
          type: string
          enum:
          - gsm
          - paper
          - chung-li
          - lte
          - nr
          nullable: true
          description: Preset. A set of rules; the other options override it.
        goal:
          type: string
          enum:
          - fixed
          - gain
          - balance
          - span
          - demand
          nullable: true
          description: Goal. What to optimise.
        channels:
          type: string
          nullable: true
          description: Channels. The spectrum, such as 1-24,975-1023. If not given,
            the preset's, else the channels that were in use at import.
        bcch_channels:
          type: string
          nullable: true
          description: BCCH pool. The channels that a cell's first carrier may use.
            If not given, those that the live plan keeps to, else all.
        tch_channels:
          type: string
          nullable: true
          description: TCH pool. The channels that a cell's other carriers may use.
            If not given, those that the live plan keeps to, else all.
        blocked_channels:
          type: string
          nullable: true
          description: Blocked channels. Channels that no cell may use.
        numbering:
          type: string
          enum:
          - gsm
          - plain
          nullable: true
          description: Channel numbering. As ARFCNs, 1023 lies next to 0 and each
            cell stays in its band.
        cell_separation:
          type: integer
          minimum: 1
          maximum: 32
          nullable: true
          description: Within a cell (channels). The least distance between two carriers
            of one cell.
        site_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: On a site (channels). The least distance between carriers of
            two cells on one site.
        neighbour_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: Between neighbours (channels). 1 forbids the same channel in
            neighbours; 2 forbids adjacent ones too.
        handover_separation:
          type: string
          nullable: true
          description: Between neighbours, by role (channels). BCCH to BCCH, BCCH
            to TCH, TCH to BCCH and TCH to TCH, in place of the one separation between
            neighbours.
        radius:
          type: string
          nullable: true
          description: Radius rule (metres, or the units of x and y). Cells within
            these three distances keep 3, 2 and 1 channels apart.
        neighbours:
          type: string
          enum:
          - estimated
          - listed
          - facing
          nullable: true
          description: Neighbours. Where the list of neighbouring cells comes from.
        interference:
          type: string
          enum:
          - estimated
          - listed
          - filled
          nullable: true
          description: Interference. Where the interference between cells comes from.
        min_interference:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least significant interference. Listed values below this count
            as 0.
        blocking_rate:
          type: number
          minimum: 0.0001
          maximum: 0.9
          nullable: true
          description: Grade of service (0.02 is 2%). The share of calls that may
            be blocked (the paper's P_BR). It sets each cell's demand.
        default_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Carriers where nothing is known (carriers). For cells with
            no count, no current plan and no traffic.
        max_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Most carriers in a cell (carriers). For cells with no limit
            of their own. If not given, 15.
        alpha:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Weight of blocking (α). What one blocked call costs against
            one unit of interference.
        slots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Calls on a carrier (T) (calls). For traffic given as mean and
            deviation.
        weighting:
          type: string
          enum:
          - auto
          - traffic
          - none
          nullable: true
          description: Weight of a cell. Weighted by traffic, the cost is the traffic
            that interference hits.
        ncc:
          type: string
          nullable: true
          description: NCC pool. The network colour codes that BSICs may have, such
            as 2,3. If not given, those in use at import. With a pool, BSICs are planned
            even where the network has none.
        hopping:
          type: string
          enum:
          - own
          - none
          - baseband
          - synthesised
          nullable: true
          description: Hopping. What runs give every cell that has more than one carrier.
        ma_length:
          type: integer
          minimum: 1
          maximum: 63
          nullable: true
          description: Least length of an MA list (channels). For synthesised hopping.
            If not given, each cell's own, else 4.
        ma_lists:
          type: string
          enum:
          - auto
          - cell
          - site
          - 1x1
          - 1x3
          nullable: true
          description: MA lists. Synthesised lists are searched for, or follow a pattern
            to compare with.
        pcis:
          type: string
          nullable: true
          description: PCIs. Those that cells may have. If not given, 0-503 for LTE
            and 0-1007 for NR.
        reserved_pcis:
          type: string
          nullable: true
          description: Reserved PCIs. Kept free, as for a border or for small cells.
            Only locked cells may have them.
        modulus:
          type: integer
          minimum: 2
          maximum: 30
          nullable: true
          description: Modulus. Cells interfere where their PCIs are equal modulo
            this number. NR also uses 4.
        trust_estimate:
          type: boolean
          nullable: true
          description: Trust the estimate. Estimated interference is then a reason
            to change a live cell, and a clash between estimated neighbours is a violation.
        reuse_distance:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least reuse distance (metres, or the units of x and y). Equal
            PCIs on one carrier that are closer than this are a violation. If not
            given, today's may stay, and new ones keep far from their other users.
        prach:
          type: string
          enum:
          - auto
          - plan
          - ignore
          nullable: true
          description: PRACH roots. Whether audits check them and runs plan them.
        default_prach_roots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Roots where nothing is known (roots). How many a cell takes
            that has no number of roots, zero correlation zone or radius.
        zone_rules:
          type: string
          nullable: true
          description: Rules of zones. Gives a zone its own channels, blocked_channels,
            ncc or pcis. With a buffer in km, they hold around the zone too.
        scope:
          type: string
          enum:
          - all
          - violations
          - new
          - new-and-forced
          nullable: true
          description: What may change. New cells are those that are planned, or that
            the current plan leaves out.
        max_retunes:
          type: string
          nullable: true
          description: 'Most retunes. How many carriers, or LTE or NR cells, may differ
            from the current plan: a count, or a share such as 5%. If not given, any
            number.'
        keep:
          type: string
          enum:
          - nothing
          - bcch
          nullable: true
          description: Keep. Keeping the BCCHs saves work, since a new one must be
            entered in every neighbour list that names its cell.
        retune_price:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Price of a retune (cost units). Added to the cost for each
            retune.
        crs:
          type: string
          description: The coordinate system of projected positions, such as EPSG:25832;
            'plain' for none.
        column:
          type: array
          items:
            type: string
          description: FIELD=HEADER reads the column with this header as that field,
            in each file that has it. FIELD= reads no column as that field.
        where:
          type: array
          items:
            type: string
          description: HEADER=VALUE keeps only the rows with this value, in each file
            that has the header. Several values for one header are alternatives.
        sheet:
          type: array
          items:
            type: string
          description: Read only this sheet of a workbook.
        skip_bad_rows:
          type: boolean
          description: Go on without faulty rows, and list them. Of rows that disagree,
            the first stays.
        encoding:
          type: string
          description: The encoding of text files that have no byte-order mark, such
            as cp1250.
        decimal:
          type: string
          description: The decimal mark in columns where 1,234 or 1.234 could be read
            both ways.
        zero:
          type: string
          description: Whether a 0 after the carriers of a 900 MHz cell is a channel
            or pads the row.
        letter_o:
          type: string
          description: Whether O in a longitude is east (Ost) or west (Ouest, Oeste).
        bsic:
          type: string
          description: Whether the BSIC 37 is NCC 3 and BCC 7, or the number 37, where
            no value shows it.
        unassigned:
          type: string
          description: The status of cells that a current plan gives no channels.
            If not given, runs plan them; 'ask' refuses the files if there are any.
        thresholds:
          type: string
          description: 'For Huawei''s counters S364 to S370: the BSC''s neighbour
            cell interference level thresholds 1 to 7, in dB or as they are set (dB
            + 64).'
        earfcn:
          type: string
          description: Whether an LTE carrier such as 1815 is an EARFCN or a frequency
            in MHz, where the file does not show it.
        ncs:
          type: string
          description: Whether 13 in a column Ncs is the index of a zero correlation
            zone or the cyclic shift itself, where no value shows it.
        off_cells:
          enum:
          - 'on'
          - 'off'
          - ''
          type: string
          x-spec-enum-id: 3bd1fea2f14d31ac
          description: Whether cells that are off go on air, if the files give them
            channels or a PCI.
    PatchedNetworkRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        description:
          type: string
        upload_copies:
          enum:
          - owner
          - editors
          - viewers
          type: string
          x-spec-enum-id: 5d39979fe9c58d30
          description: Who gets a plan written into the uploaded files, besides whoever
            uploaded them.
    PatchedPlanRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
    PatchedRelationRequest:
      type: object
      description: A row that is created in a network, and stays there.
      properties:
        network:
          type: integer
        cell:
          type: string
          minLength: 1
          maxLength: 200
        other:
          type: string
          minLength: 1
          maxLength: 200
        neighbour:
          type: boolean
          description: Calls hand over from cell to other.
        separation:
          type: integer
          maximum: 32
          minimum: 0
          nullable: true
          description: The least distance, in channels.
        co:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          description: Interference on the same channel.
        adjacent:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          description: Interference on adjacent channels.
        handovers:
          type: number
          format: double
          maximum: 1000000000000000.0
          minimum: 0
          nullable: true
          description: Attempts from cell to other.
        strict:
          type: boolean
          description: The two PCIs must differ modulo k.
        samples:
          type: number
          format: double
          maximum: 1000000000000000.0
          minimum: 0
          nullable: true
          description: The measurements behind co and adjacent.
    PatchedRoleRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        role:
          enum:
          - viewer
          - editor
          type: string
          x-spec-enum-id: 1c69976e95ab1399
    PatchedRuleChangesRequest:
      type: object
      description: Takes the options by name, beside its own fields.
      properties:
        preset:
          type: string
          enum:
          - gsm
          - paper
          - chung-li
          - lte
          - nr
          nullable: true
          description: Preset. A set of rules; the other options override it.
        goal:
          type: string
          enum:
          - fixed
          - gain
          - balance
          - span
          - demand
          nullable: true
          description: Goal. What to optimise.
        channels:
          type: string
          nullable: true
          description: Channels. The spectrum, such as 1-24,975-1023. If not given,
            the preset's, else the channels that were in use at import.
        bcch_channels:
          type: string
          nullable: true
          description: BCCH pool. The channels that a cell's first carrier may use.
            If not given, those that the live plan keeps to, else all.
        tch_channels:
          type: string
          nullable: true
          description: TCH pool. The channels that a cell's other carriers may use.
            If not given, those that the live plan keeps to, else all.
        blocked_channels:
          type: string
          nullable: true
          description: Blocked channels. Channels that no cell may use.
        numbering:
          type: string
          enum:
          - gsm
          - plain
          nullable: true
          description: Channel numbering. As ARFCNs, 1023 lies next to 0 and each
            cell stays in its band.
        cell_separation:
          type: integer
          minimum: 1
          maximum: 32
          nullable: true
          description: Within a cell (channels). The least distance between two carriers
            of one cell.
        site_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: On a site (channels). The least distance between carriers of
            two cells on one site.
        neighbour_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: Between neighbours (channels). 1 forbids the same channel in
            neighbours; 2 forbids adjacent ones too.
        handover_separation:
          type: string
          nullable: true
          description: Between neighbours, by role (channels). BCCH to BCCH, BCCH
            to TCH, TCH to BCCH and TCH to TCH, in place of the one separation between
            neighbours.
        radius:
          type: string
          nullable: true
          description: Radius rule (metres, or the units of x and y). Cells within
            these three distances keep 3, 2 and 1 channels apart.
        neighbours:
          type: string
          enum:
          - estimated
          - listed
          - facing
          nullable: true
          description: Neighbours. Where the list of neighbouring cells comes from.
        interference:
          type: string
          enum:
          - estimated
          - listed
          - filled
          nullable: true
          description: Interference. Where the interference between cells comes from.
        min_interference:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least significant interference. Listed values below this count
            as 0.
        blocking_rate:
          type: number
          minimum: 0.0001
          maximum: 0.9
          nullable: true
          description: Grade of service (0.02 is 2%). The share of calls that may
            be blocked (the paper's P_BR). It sets each cell's demand.
        default_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Carriers where nothing is known (carriers). For cells with
            no count, no current plan and no traffic.
        max_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Most carriers in a cell (carriers). For cells with no limit
            of their own. If not given, 15.
        alpha:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Weight of blocking (α). What one blocked call costs against
            one unit of interference.
        slots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Calls on a carrier (T) (calls). For traffic given as mean and
            deviation.
        weighting:
          type: string
          enum:
          - auto
          - traffic
          - none
          nullable: true
          description: Weight of a cell. Weighted by traffic, the cost is the traffic
            that interference hits.
        ncc:
          type: string
          nullable: true
          description: NCC pool. The network colour codes that BSICs may have, such
            as 2,3. If not given, those in use at import. With a pool, BSICs are planned
            even where the network has none.
        hopping:
          type: string
          enum:
          - own
          - none
          - baseband
          - synthesised
          nullable: true
          description: Hopping. What runs give every cell that has more than one carrier.
        ma_length:
          type: integer
          minimum: 1
          maximum: 63
          nullable: true
          description: Least length of an MA list (channels). For synthesised hopping.
            If not given, each cell's own, else 4.
        ma_lists:
          type: string
          enum:
          - auto
          - cell
          - site
          - 1x1
          - 1x3
          nullable: true
          description: MA lists. Synthesised lists are searched for, or follow a pattern
            to compare with.
        pcis:
          type: string
          nullable: true
          description: PCIs. Those that cells may have. If not given, 0-503 for LTE
            and 0-1007 for NR.
        reserved_pcis:
          type: string
          nullable: true
          description: Reserved PCIs. Kept free, as for a border or for small cells.
            Only locked cells may have them.
        modulus:
          type: integer
          minimum: 2
          maximum: 30
          nullable: true
          description: Modulus. Cells interfere where their PCIs are equal modulo
            this number. NR also uses 4.
        trust_estimate:
          type: boolean
          nullable: true
          description: Trust the estimate. Estimated interference is then a reason
            to change a live cell, and a clash between estimated neighbours is a violation.
        reuse_distance:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least reuse distance (metres, or the units of x and y). Equal
            PCIs on one carrier that are closer than this are a violation. If not
            given, today's may stay, and new ones keep far from their other users.
        prach:
          type: string
          enum:
          - auto
          - plan
          - ignore
          nullable: true
          description: PRACH roots. Whether audits check them and runs plan them.
        default_prach_roots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Roots where nothing is known (roots). How many a cell takes
            that has no number of roots, zero correlation zone or radius.
        zone_rules:
          type: string
          nullable: true
          description: Rules of zones. Gives a zone its own channels, blocked_channels,
            ncc or pcis. With a buffer in km, they hold around the zone too.
        scope:
          type: string
          enum:
          - all
          - violations
          - new
          - new-and-forced
          nullable: true
          description: What may change. New cells are those that are planned, or that
            the current plan leaves out.
        max_retunes:
          type: string
          nullable: true
          description: 'Most retunes. How many carriers, or LTE or NR cells, may differ
            from the current plan: a count, or a share such as 5%. If not given, any
            number.'
        keep:
          type: string
          enum:
          - nothing
          - bcch
          nullable: true
          description: Keep. Keeping the BCCHs saves work, since a new one must be
            entered in every neighbour list that names its cell.
        retune_price:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Price of a retune (cost units). Added to the cost for each
            retune.
    PatchedStationRequest:
      type: object
      description: A cell, with its assignment in the current plan.
      properties:
        network:
          type: integer
        name:
          type: string
          minLength: 1
          maxLength: 200
        site:
          type: string
          description: Site. Cells on one mast share a site.
          maxLength: 200
        lat:
          type: number
          format: double
          maximum: 90
          minimum: -90
          nullable: true
          description: Latitude. North of the equator, in WGS 84.
        lon:
          type: number
          format: double
          maximum: 180
          minimum: -180
          nullable: true
          description: Longitude. East of Greenwich, in WGS 84.
        x:
          type: number
          format: double
          maximum: 1000000000.0
          minimum: -1000000000.0
          nullable: true
          description: x or easting. On a plain plane, in place of latitude and longitude.
        y:
          type: number
          format: double
          maximum: 1000000000.0
          minimum: -1000000000.0
          nullable: true
          description: y or northing. In the unit of x.
        azimuth:
          type: number
          format: double
          maximum: 360
          minimum: 0
          nullable: true
          description: Azimuth. Clockwise from north. Empty for an omnidirectional
            antenna.
        beamwidth:
          type: number
          format: double
          maximum: 360
          minimum: 0
          nullable: true
          description: Beamwidth. Between the half-power points.
        indoor:
          type: boolean
          description: Indoor. Walls shield it, so it is estimated to interfere much
            less.
        band:
          enum:
          - P-GSM900
          - E-GSM900
          - R-GSM900
          - GSM850
          - DCS1800
          - PCS1900
          - ''
          type: string
          x-spec-enum-id: 5e66a36ab8cbea11
          description: Band. A cell stays in its band. If not given, its channels
            decide.
        traffic_mean:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          nullable: true
          description: Mean calls. The mean number of simultaneous calls.
        traffic_sd:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          nullable: true
          description: Deviation of calls. Their standard deviation.
        erlangs:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          nullable: true
          description: Traffic in erlangs. In the busy hour, in place of mean and
            deviation.
        trx:
          type: integer
          maximum: 1000
          minimum: 0
          nullable: true
          description: Number of carriers. The TRXs that the cell needs.
        max_trx:
          type: integer
          maximum: 64
          minimum: 1
          nullable: true
          description: Most carriers. The TRXs that it can hold.
        locked:
          type: boolean
          description: Locked. Runs leave its plan as it is.
        locked_channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Locked carriers. Those of its channels that a run must keep.
        blocked:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Blocked channels. Channels that this cell may not use.
        status:
          enum:
          - on air
          - planned
          - 'off'
          - external
          - ''
          type: string
          x-spec-enum-id: 47ad0554cb97d96c
          description: Status. A cell that is off neither interferes nor gets carriers.
            An external one is on air, but is planned by someone else.
        bsc:
          type: string
          description: BSC. The controller that the cell belongs to.
          maxLength: 200
        lac:
          type: string
          description: LAC. The location area code.
          maxLength: 200
        ci:
          type: string
          description: CI. The cell identity within its location area.
          maxLength: 200
        arfcn:
          type: integer
          maximum: 3279165
          minimum: 0
          nullable: true
          description: Carrier frequency. The EARFCN or NR-ARFCN. PCIs matter only
            between cells that share it.
        locked_bsic:
          type: boolean
          description: Locked BSIC. Runs leave its BSIC as it is.
        more_azimuths:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Further azimuths. Of the cell's other antennas, if it feeds
            several.
        donor:
          type: string
          description: Donor. For a repeater, the cell whose channels it sends again.
            Its own name marks a cell that only looks like a repeater.
          maxLength: 200
        unplanned_channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Further hopping channels. Those of a second MA list. Runs leave
            them as they are, and keep clear of them.
        bcch_choices:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Channels open to its BCCH. Where its neighbours' measurement
            lists have no room for others. If empty, any.
        hands_over_to_all:
          type: boolean
          description: Hands over to its whole BSC. It lists no neighbours, so no
            two cells of its BSC may have one BCCH and BSIC.
        bcch_assumed:
          type: boolean
          description: BCCH is assumed. Its files mark no TRX as the BCCH for certain.
        enodeb:
          type: string
          description: eNodeB or gNodeB. The number of the base station that feeds
            the cell.
          maxLength: 200
        local_cell:
          type: string
          description: Local cell number. The cell's number within its eNodeB or gNodeB.
          maxLength: 200
        prach_roots:
          type: integer
          maximum: 64
          minimum: 1
          nullable: true
          description: Number of PRACH roots. How many roots in a row the cell takes
            for its 64 preambles.
        zero_correlation_zone:
          type: integer
          maximum: 15
          minimum: 0
          nullable: true
          description: Zero correlation zone. Gives the number of PRACH roots, where
            that is not given.
        cell_radius:
          type: number
          format: double
          maximum: 200
          minimum: 0
          nullable: true
          description: Cell radius. Gives the number of PRACH roots, where no zero
            correlation zone does.
        high_speed:
          type: boolean
          description: High-speed mode. Runs leave its PRACH root as it is.
        short_prach:
          type: boolean
          description: Short PRACH sequence. Its roots run from 0 to 137, and not
            to 837.
        zone:
          type: string
          description: Zone. The zone that the cell is in. Part several with semicolons.
          maxLength: 200
        channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Channels, BCCH first. One for each TRX that does not hop by
            synthesis.
        ncc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'NCC. The network colour code: the first digit of the BSIC.'
        bcc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'BCC. The base station colour code: the second digit of the
            BSIC.'
        hopping:
          enum:
          - none
          - baseband
          - synthesised
          - ''
          type: string
          x-spec-enum-id: 27f20af5a6ff037b
          description: Hopping. How the carriers hop.
        ma:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MA list. The channels that the carriers hop over.
        hsn:
          type: integer
          maximum: 63
          minimum: 0
          nullable: true
          description: HSN. The hopping sequence number. 0 is cyclic.
        maios:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MAIOs. An offset into the MA list for each carrier that hops.
        pci:
          type: integer
          maximum: 1007
          minimum: 0
          nullable: true
          description: PCI. The physical cell identity.
        trx_ids:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: TRX numbers. Your own number for each TRX, in the order of
            the channels and then of the MAIOs.
        prach_root:
          type: integer
          maximum: 837
          minimum: 0
          nullable: true
          description: PRACH root. The first of the cell's logical root sequences.
    Plan:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        name:
          type: string
          maxLength: 200
        id:
          type: integer
          readOnly: true
        network:
          type: integer
          readOnly: true
        origin:
          enum:
          - import
          - run
          - edit
          - merge
          type: string
          x-spec-enum-id: 19ec262103c3cb80
          readOnly: true
        current:
          type: boolean
          readOnly: true
        run:
          type: integer
          readOnly: true
          nullable: true
        parent:
          type: integer
          readOnly: true
          nullable: true
        cell_count:
          type: integer
          readOnly: true
        carrier_count:
          type: integer
          readOnly: true
        rules:
          type: object
          additionalProperties: {}
          readOnly: true
          description: The rules that its run set over the network's.
        notes:
          type: array
          items:
            type: string
          readOnly: true
          description: What its import assumed or left out.
        created_by:
          type: string
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        refarmings:
          type: array
          items:
            type: object
            description: A block of channels that is cleared, and the new carrier
              in its middle.
            properties:
              mhz:
                type: number
                format: double
              guard:
                type: number
                format: double
              zone:
                type: string
                nullable: true
              buffer:
                type: number
                format: double
              cells:
                type: integer
              freed_channels:
                type: array
                items:
                  type: integer
              must_move:
                type: integer
              centre_mhz:
                type: number
                format: double
                nullable: true
              lte_band:
                type: integer
                nullable: true
              earfcn:
                type: integer
                nullable: true
              nr_arfcn:
                type: integer
                nullable: true
            required:
            - buffer
            - cells
            - centre_mhz
            - earfcn
            - freed_channels
            - guard
            - lte_band
            - mhz
            - must_move
            - nr_arfcn
            - zone
          readOnly: true
          description: The blocks that adopting it blocks.
      required:
      - carrier_count
      - cell_count
      - created_at
      - created_by
      - current
      - id
      - name
      - network
      - notes
      - origin
      - parent
      - refarmings
      - rules
      - run
    Progress:
      type: object
      properties:
        status:
          enum:
          - queued
          - running
          - finished
          - failed
          - cancelled
          type: string
          x-spec-enum-id: aa3dc4241c6eb3d9
        stage:
          type: string
        progress:
          type: number
          format: double
          description: From 0 to 1.
        cost:
          type: number
          format: double
          nullable: true
          description: Of the best plan so far.
        violations:
          type: integer
          nullable: true
        cancel_requested:
          type: boolean
        trace:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
          readOnly: true
          description: Seconds, the cost of the plan in hand, and the best cost.
        jobs:
          type: array
          items:
            $ref: '#/components/schemas/Job'
        worker_alive:
          type: boolean
          readOnly: true
          description: False means that queued work must wait.
      required:
      - cancel_requested
      - cost
      - jobs
      - progress
      - stage
      - status
      - trace
      - violations
      - worker_alive
    Ranking:
      type: object
      properties:
        results:
          type: array
          items:
            type: object
            description: What putting one carrier on `channel`, or giving the cell
              that PCI, would change.
            properties:
              channel:
                type: integer
              cost_change:
                type: number
                format: double
              violations_change:
                type: integer
              current:
                type: boolean
              ambiguous_change:
                type: integer
              reuse_distance:
                type: number
                format: double
              estimate_change:
                type: number
                format: double
            required:
            - channel
            - cost_change
            - current
            - violations_change
          readOnly: true
          description: Best first.
      required:
      - results
    Relation:
      type: object
      description: A row that is created in a network, and stays there.
      properties:
        id:
          type: integer
          readOnly: true
        network:
          type: integer
        cell:
          type: string
          maxLength: 200
        other:
          type: string
          maxLength: 200
        neighbour:
          type: boolean
          description: Calls hand over from cell to other.
        separation:
          type: integer
          maximum: 32
          minimum: 0
          nullable: true
          description: The least distance, in channels.
        co:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          description: Interference on the same channel.
        adjacent:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          description: Interference on adjacent channels.
        handovers:
          type: number
          format: double
          maximum: 1000000000000000.0
          minimum: 0
          nullable: true
          description: Attempts from cell to other.
        strict:
          type: boolean
          description: The two PCIs must differ modulo k.
        samples:
          type: number
          format: double
          maximum: 1000000000000000.0
          minimum: 0
          nullable: true
          description: The measurements behind co and adjacent.
      required:
      - cell
      - id
      - network
      - other
    RelationRequest:
      type: object
      description: A row that is created in a network, and stays there.
      properties:
        network:
          type: integer
        cell:
          type: string
          minLength: 1
          maxLength: 200
        other:
          type: string
          minLength: 1
          maxLength: 200
        neighbour:
          type: boolean
          description: Calls hand over from cell to other.
        separation:
          type: integer
          maximum: 32
          minimum: 0
          nullable: true
          description: The least distance, in channels.
        co:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          description: Interference on the same channel.
        adjacent:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          description: Interference on adjacent channels.
        handovers:
          type: number
          format: double
          maximum: 1000000000000000.0
          minimum: 0
          nullable: true
          description: Attempts from cell to other.
        strict:
          type: boolean
          description: The two PCIs must differ modulo k.
        samples:
          type: number
          format: double
          maximum: 1000000000000000.0
          minimum: 0
          nullable: true
          description: The measurements behind co and adjacent.
      required:
      - cell
      - network
      - other
    Revision:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        network:
          type: integer
          readOnly: true
        kind:
          enum:
          - creation
          - import
          - edit
          - rules
          - lock
          - adoption
          - undo
          - neighbours
          type: string
          x-spec-enum-id: 17fbd627ae67c489
          readOnly: true
        name:
          type: string
          readOnly: true
        summary:
          type: string
          readOnly: true
          description: How much it changed.
        created_by:
          type: string
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        plan_before:
          type: integer
          readOnly: true
          nullable: true
        plan_after:
          type: integer
          readOnly: true
          nullable: true
        undoes:
          type: integer
          readOnly: true
          nullable: true
        is_undone:
          type: boolean
          readOnly: true
      required:
      - created_at
      - created_by
      - id
      - is_undone
      - kind
      - name
      - network
      - plan_after
      - plan_before
      - summary
      - undoes
    RevisionDetail:
      type: object
      properties:
        cell:
          type: string
          description: Empty for a rule, or another value of the network.
        other:
          type: string
          description: The second cell, if it is a value of a relation.
        field:
          type: string
        before:
          nullable: true
        after:
          nullable: true
      required:
      - after
      - before
      - cell
      - field
      - other
    RootRanking:
      type: object
      properties:
        results:
          type: array
          items:
            type: object
            description: What giving one cell this first PRACH root would change.
            properties:
              prach_root:
                type: integer
              violations_change:
                type: integer
              current:
                type: boolean
              reuse_distance:
                type: number
                format: double
            required:
            - current
            - prach_root
            - violations_change
          readOnly: true
          description: Best first.
      required:
      - results
    RuleChangesRequest:
      type: object
      description: Takes the options by name, beside its own fields.
      properties:
        preset:
          type: string
          enum:
          - gsm
          - paper
          - chung-li
          - lte
          - nr
          nullable: true
          description: Preset. A set of rules; the other options override it.
        goal:
          type: string
          enum:
          - fixed
          - gain
          - balance
          - span
          - demand
          nullable: true
          description: Goal. What to optimise.
        channels:
          type: string
          nullable: true
          description: Channels. The spectrum, such as 1-24,975-1023. If not given,
            the preset's, else the channels that were in use at import.
        bcch_channels:
          type: string
          nullable: true
          description: BCCH pool. The channels that a cell's first carrier may use.
            If not given, those that the live plan keeps to, else all.
        tch_channels:
          type: string
          nullable: true
          description: TCH pool. The channels that a cell's other carriers may use.
            If not given, those that the live plan keeps to, else all.
        blocked_channels:
          type: string
          nullable: true
          description: Blocked channels. Channels that no cell may use.
        numbering:
          type: string
          enum:
          - gsm
          - plain
          nullable: true
          description: Channel numbering. As ARFCNs, 1023 lies next to 0 and each
            cell stays in its band.
        cell_separation:
          type: integer
          minimum: 1
          maximum: 32
          nullable: true
          description: Within a cell (channels). The least distance between two carriers
            of one cell.
        site_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: On a site (channels). The least distance between carriers of
            two cells on one site.
        neighbour_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: Between neighbours (channels). 1 forbids the same channel in
            neighbours; 2 forbids adjacent ones too.
        handover_separation:
          type: string
          nullable: true
          description: Between neighbours, by role (channels). BCCH to BCCH, BCCH
            to TCH, TCH to BCCH and TCH to TCH, in place of the one separation between
            neighbours.
        radius:
          type: string
          nullable: true
          description: Radius rule (metres, or the units of x and y). Cells within
            these three distances keep 3, 2 and 1 channels apart.
        neighbours:
          type: string
          enum:
          - estimated
          - listed
          - facing
          nullable: true
          description: Neighbours. Where the list of neighbouring cells comes from.
        interference:
          type: string
          enum:
          - estimated
          - listed
          - filled
          nullable: true
          description: Interference. Where the interference between cells comes from.
        min_interference:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least significant interference. Listed values below this count
            as 0.
        blocking_rate:
          type: number
          minimum: 0.0001
          maximum: 0.9
          nullable: true
          description: Grade of service (0.02 is 2%). The share of calls that may
            be blocked (the paper's P_BR). It sets each cell's demand.
        default_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Carriers where nothing is known (carriers). For cells with
            no count, no current plan and no traffic.
        max_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Most carriers in a cell (carriers). For cells with no limit
            of their own. If not given, 15.
        alpha:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Weight of blocking (α). What one blocked call costs against
            one unit of interference.
        slots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Calls on a carrier (T) (calls). For traffic given as mean and
            deviation.
        weighting:
          type: string
          enum:
          - auto
          - traffic
          - none
          nullable: true
          description: Weight of a cell. Weighted by traffic, the cost is the traffic
            that interference hits.
        ncc:
          type: string
          nullable: true
          description: NCC pool. The network colour codes that BSICs may have, such
            as 2,3. If not given, those in use at import. With a pool, BSICs are planned
            even where the network has none.
        hopping:
          type: string
          enum:
          - own
          - none
          - baseband
          - synthesised
          nullable: true
          description: Hopping. What runs give every cell that has more than one carrier.
        ma_length:
          type: integer
          minimum: 1
          maximum: 63
          nullable: true
          description: Least length of an MA list (channels). For synthesised hopping.
            If not given, each cell's own, else 4.
        ma_lists:
          type: string
          enum:
          - auto
          - cell
          - site
          - 1x1
          - 1x3
          nullable: true
          description: MA lists. Synthesised lists are searched for, or follow a pattern
            to compare with.
        pcis:
          type: string
          nullable: true
          description: PCIs. Those that cells may have. If not given, 0-503 for LTE
            and 0-1007 for NR.
        reserved_pcis:
          type: string
          nullable: true
          description: Reserved PCIs. Kept free, as for a border or for small cells.
            Only locked cells may have them.
        modulus:
          type: integer
          minimum: 2
          maximum: 30
          nullable: true
          description: Modulus. Cells interfere where their PCIs are equal modulo
            this number. NR also uses 4.
        trust_estimate:
          type: boolean
          nullable: true
          description: Trust the estimate. Estimated interference is then a reason
            to change a live cell, and a clash between estimated neighbours is a violation.
        reuse_distance:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least reuse distance (metres, or the units of x and y). Equal
            PCIs on one carrier that are closer than this are a violation. If not
            given, today's may stay, and new ones keep far from their other users.
        prach:
          type: string
          enum:
          - auto
          - plan
          - ignore
          nullable: true
          description: PRACH roots. Whether audits check them and runs plan them.
        default_prach_roots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Roots where nothing is known (roots). How many a cell takes
            that has no number of roots, zero correlation zone or radius.
        zone_rules:
          type: string
          nullable: true
          description: Rules of zones. Gives a zone its own channels, blocked_channels,
            ncc or pcis. With a buffer in km, they hold around the zone too.
        scope:
          type: string
          enum:
          - all
          - violations
          - new
          - new-and-forced
          nullable: true
          description: What may change. New cells are those that are planned, or that
            the current plan leaves out.
        max_retunes:
          type: string
          nullable: true
          description: 'Most retunes. How many carriers, or LTE or NR cells, may differ
            from the current plan: a count, or a share such as 5%. If not given, any
            number.'
        keep:
          type: string
          enum:
          - nothing
          - bcch
          nullable: true
          description: Keep. Keeping the BCCHs saves work, since a new one must be
            entered in every neighbour list that names its cell.
        retune_price:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Price of a retune (cost units). Added to the cost for each
            retune.
    Rules:
      type: object
      properties:
        rules:
          type: object
          additionalProperties: {}
          readOnly: true
          description: The options that are set over the preset.
        effective:
          type: object
          additionalProperties: {}
          readOnly: true
          description: Every rule, with the preset's values filled in.
        pools:
          type: object
          additionalProperties:
            type: string
          readOnly: true
          description: The channels, NCCs or PCIs that plans may use, given or not.
        learnt:
          type: object
          additionalProperties:
            type: object
            description: A rule that the live plan shows.
            properties:
              value:
                oneOf:
                - type: integer
                - type: string
              evidence:
                type: string
            required:
            - evidence
            - value
          readOnly: true
          description: What the live plan shows, where no rule is set. It holds.
        offered:
          type: object
          additionalProperties:
            type: object
            description: A rule that the live plan shows.
            properties:
              value:
                oneOf:
                - type: integer
                - type: string
              evidence:
                type: string
            required:
            - evidence
            - value
          readOnly: true
          description: Likewise, but it holds only after a POST to learn-rules.
      required:
      - effective
      - learnt
      - offered
      - pools
      - rules
    Run:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        network:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
        status:
          enum:
          - queued
          - running
          - finished
          - failed
          - cancelled
          type: string
          x-spec-enum-id: a73cbc69e213ab1e
          readOnly: true
        cost:
          type: number
          format: double
          readOnly: true
          nullable: true
        violations:
          type: integer
          readOnly: true
          nullable: true
        plan:
          type: integer
          readOnly: true
          nullable: true
        error:
          type: string
          readOnly: true
        stage:
          type: string
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
        cancel_requested:
          type: boolean
          readOnly: true
        figures:
          type: object
          properties:
            goal:
              type: string
            cost:
              type: number
              format: double
            interference:
              type: number
              format: double
            blocking:
              type: number
              format: double
            blocked_traffic:
              type: number
              format: double
            offered_traffic:
              type: number
              format: double
            violations:
              type: integer
            hard_violations:
              type: integer
            violations_by_rule:
              type: object
              additionalProperties:
                type: integer
            neighbour_pairs:
              type: integer
            neighbours_co_channel:
              type: integer
            neighbours_adjacent_channel:
              type: integer
            cells:
              type: integer
            carriers:
              type: integer
            span:
              type: integer
            interference_estimated:
              type: boolean
            neighbours_estimated:
              type: boolean
            traffic_unit:
              type: string
            certain_by_rule:
              type: object
              additionalProperties:
                type: integer
            retunes:
              type: integer
            bcch_changes:
              type: integer
            off_cells:
              type: integer
            planned_cells:
              type: integer
            waiting_cells:
              type: integer
            ambiguous_bsics:
              type: integer
            missing_bsics:
              type: integer
            bsic_changes:
              type: integer
            same_bcc_share:
              type: number
              format: double
            access_burst_pairs:
              type: integer
            baseband_cells:
              type: integer
            synthesised_cells:
              type: integer
            changed_lists:
              type: integer
            same_hsn_share:
              type: number
              format: double
            highest_load:
              type: number
              format: double
            overloaded_cells:
              type: integer
            traffic_hit:
              type: number
              format: double
            measured_cells:
              type: integer
            handover_cells:
              type: integer
            estimated_cells:
              type: integer
            estimated_share:
              type: number
              format: double
            pci_collisions:
              type: integer
            pci_confusions:
              type: integer
            modulus:
              type: integer
            suspicions:
              type: integer
            interference_by_source:
              type: object
              additionalProperties:
                type: number
                format: double
            external_cells:
              type: integer
            repeaters:
              type: integer
            neighbours_modulo_3:
              type: integer
            neighbours_modulo_6:
              type: integer
            neighbours_modulo_30:
              type: integer
            reuse_distance:
              type: number
              format: double
            prach_reuse_distance:
              type: number
              format: double
            prach_clashes:
              type: integer
            missing_prach_roots:
              type: integer
            prach_changes:
              type: integer
            cells_short_of_trxs:
              type: integer
            trxs_needed:
              type: integer
            cells_with_spare_trxs:
              type: integer
            spare_trxs:
              type: integer
            unscored_cells:
              type: integer
          required:
          - blocked_traffic
          - blocking
          - carriers
          - cells
          - cost
          - goal
          - hard_violations
          - interference
          - interference_estimated
          - neighbour_pairs
          - neighbours_adjacent_channel
          - neighbours_co_channel
          - neighbours_estimated
          - offered_traffic
          - retunes
          - span
          - violations
          - violations_by_rule
          readOnly: true
          nullable: true
          description: Under the run's own rules, like cost and violations.
        rules:
          type: object
          additionalProperties: {}
          readOnly: true
          description: The network's rules, at the start.
        options:
          type: object
          additionalProperties: {}
          readOnly: true
          description: The run's own, over the rules.
        start_plan:
          type: integer
          readOnly: true
          nullable: true
        seeds:
          type: integer
          readOnly: true
          description: Searches; the best is kept.
        parts:
          type: integer
          readOnly: true
          description: Independent parts, at most.
        study:
          type: integer
          readOnly: true
          nullable: true
        created_by:
          type: string
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        started_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        finished_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        retunes:
          type: integer
          readOnly: true
          nullable: true
          description: As in `figures`.
        network_figures:
          type: object
          properties:
            goal:
              type: string
            cost:
              type: number
              format: double
            interference:
              type: number
              format: double
            blocking:
              type: number
              format: double
            blocked_traffic:
              type: number
              format: double
            offered_traffic:
              type: number
              format: double
            violations:
              type: integer
            hard_violations:
              type: integer
            violations_by_rule:
              type: object
              additionalProperties:
                type: integer
            neighbour_pairs:
              type: integer
            neighbours_co_channel:
              type: integer
            neighbours_adjacent_channel:
              type: integer
            cells:
              type: integer
            carriers:
              type: integer
            span:
              type: integer
            interference_estimated:
              type: boolean
            neighbours_estimated:
              type: boolean
            traffic_unit:
              type: string
            certain_by_rule:
              type: object
              additionalProperties:
                type: integer
            retunes:
              type: integer
            bcch_changes:
              type: integer
            off_cells:
              type: integer
            planned_cells:
              type: integer
            waiting_cells:
              type: integer
            ambiguous_bsics:
              type: integer
            missing_bsics:
              type: integer
            bsic_changes:
              type: integer
            same_bcc_share:
              type: number
              format: double
            access_burst_pairs:
              type: integer
            baseband_cells:
              type: integer
            synthesised_cells:
              type: integer
            changed_lists:
              type: integer
            same_hsn_share:
              type: number
              format: double
            highest_load:
              type: number
              format: double
            overloaded_cells:
              type: integer
            traffic_hit:
              type: number
              format: double
            measured_cells:
              type: integer
            handover_cells:
              type: integer
            estimated_cells:
              type: integer
            estimated_share:
              type: number
              format: double
            pci_collisions:
              type: integer
            pci_confusions:
              type: integer
            modulus:
              type: integer
            suspicions:
              type: integer
            interference_by_source:
              type: object
              additionalProperties:
                type: number
                format: double
            external_cells:
              type: integer
            repeaters:
              type: integer
            neighbours_modulo_3:
              type: integer
            neighbours_modulo_6:
              type: integer
            neighbours_modulo_30:
              type: integer
            reuse_distance:
              type: number
              format: double
            prach_reuse_distance:
              type: number
              format: double
            prach_clashes:
              type: integer
            missing_prach_roots:
              type: integer
            prach_changes:
              type: integer
            cells_short_of_trxs:
              type: integer
            trxs_needed:
              type: integer
            cells_with_spare_trxs:
              type: integer
            spare_trxs:
              type: integer
            unscored_cells:
              type: integer
          required:
          - blocked_traffic
          - blocking
          - carriers
          - cells
          - cost
          - goal
          - hard_violations
          - interference
          - interference_estimated
          - neighbour_pairs
          - neighbours_adjacent_channel
          - neighbours_co_channel
          - neighbours_estimated
          - offered_traffic
          - retunes
          - span
          - violations
          - violations_by_rule
          readOnly: true
          nullable: true
          description: Under the network's rules, as in its plan's audit.
      required:
      - cancel_requested
      - cost
      - created_at
      - created_by
      - error
      - figures
      - finished_at
      - id
      - name
      - network
      - network_figures
      - options
      - parts
      - plan
      - progress
      - retunes
      - rules
      - seeds
      - stage
      - start_plan
      - started_at
      - status
      - study
      - violations
    RunCell:
      type: object
      description: In an answer, which has every field.
      properties:
        cell:
          type: string
        interference:
          type: number
          format: double
        blocked_traffic:
          type: number
          format: double
        violations:
          type: integer
        neighbours_co_channel:
          type: integer
        neighbours_adjacent_channel:
          type: integer
        demand:
          type: integer
        retunes:
          type: integer
        ambiguous_bsics:
          type: integer
        hopping_load:
          type: number
          format: double
        traffic_hit:
          type: number
          format: double
        estimated_share:
          type: number
          format: double
        source:
          type: string
          description: measured, handovers or estimated.
        suspicions:
          type: integer
        prach_clashes:
          type: integer
        trxs_needed:
          type: integer
          description: Below 0, it can spare some.
        cluster:
          type: integer
          nullable: true
          description: In coupling order, from 1.
        boundary:
          type: boolean
          nullable: true
          description: Tied to another cluster.
        channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Channels, BCCH first. One for each TRX that does not hop by
            synthesis.
        ncc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'NCC. The network colour code: the first digit of the BSIC.'
        bcc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'BCC. The base station colour code: the second digit of the
            BSIC.'
        hopping:
          enum:
          - none
          - baseband
          - synthesised
          - ''
          type: string
          x-spec-enum-id: 27f20af5a6ff037b
          description: Hopping. How the carriers hop.
        ma:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MA list. The channels that the carriers hop over.
        hsn:
          type: integer
          maximum: 63
          minimum: 0
          nullable: true
          description: HSN. The hopping sequence number. 0 is cyclic.
        maios:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MAIOs. An offset into the MA list for each carrier that hops.
        pci:
          type: integer
          maximum: 1007
          minimum: 0
          nullable: true
          description: PCI. The physical cell identity.
        trx_ids:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: TRX numbers. Your own number for each TRX, in the order of
            the channels and then of the MAIOs.
        prach_root:
          type: integer
          maximum: 837
          minimum: 0
          nullable: true
          description: PRACH root. The first of the cell's logical root sequences.
      required:
      - bcc
      - blocked_traffic
      - boundary
      - cell
      - channels
      - cluster
      - demand
      - hopping
      - hsn
      - interference
      - ma
      - maios
      - ncc
      - neighbours_adjacent_channel
      - neighbours_co_channel
      - pci
      - prach_root
      - trx_ids
      - violations
    ServerStatus:
      type: object
      properties:
        worker_alive:
          type: boolean
          readOnly: true
          description: False means that queued work must wait.
        limits:
          $ref: '#/components/schemas/Limits'
      required:
      - limits
      - worker_alive
    Share:
      type: object
      description: A row that is created in a network, and stays there.
      properties:
        network:
          type: integer
        id:
          type: integer
          readOnly: true
        user:
          type: string
          nullable: true
          description: A user's name.
        group:
          type: string
          nullable: true
          description: Or a group's.
        role:
          enum:
          - viewer
          - editor
          type: string
          x-spec-enum-id: 1c69976e95ab1399
      required:
      - id
      - network
      - role
    ShareRequest:
      type: object
      description: A row that is created in a network, and stays there.
      properties:
        network:
          type: integer
        user:
          type: string
          nullable: true
          minLength: 1
          description: A user's name.
        group:
          type: string
          nullable: true
          minLength: 1
          description: Or a group's.
        role:
          enum:
          - viewer
          - editor
          type: string
          x-spec-enum-id: 1c69976e95ab1399
      required:
      - network
      - role
    Station:
      type: object
      description: A cell, with its assignment in the current plan.
      properties:
        network:
          type: integer
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 200
        site:
          type: string
          description: Site. Cells on one mast share a site.
          maxLength: 200
        lat:
          type: number
          format: double
          maximum: 90
          minimum: -90
          nullable: true
          description: Latitude. North of the equator, in WGS 84.
        lon:
          type: number
          format: double
          maximum: 180
          minimum: -180
          nullable: true
          description: Longitude. East of Greenwich, in WGS 84.
        x:
          type: number
          format: double
          maximum: 1000000000.0
          minimum: -1000000000.0
          nullable: true
          description: x or easting. On a plain plane, in place of latitude and longitude.
        y:
          type: number
          format: double
          maximum: 1000000000.0
          minimum: -1000000000.0
          nullable: true
          description: y or northing. In the unit of x.
        azimuth:
          type: number
          format: double
          maximum: 360
          minimum: 0
          nullable: true
          description: Azimuth. Clockwise from north. Empty for an omnidirectional
            antenna.
        beamwidth:
          type: number
          format: double
          maximum: 360
          minimum: 0
          nullable: true
          description: Beamwidth. Between the half-power points.
        indoor:
          type: boolean
          description: Indoor. Walls shield it, so it is estimated to interfere much
            less.
        band:
          enum:
          - P-GSM900
          - E-GSM900
          - R-GSM900
          - GSM850
          - DCS1800
          - PCS1900
          - ''
          type: string
          x-spec-enum-id: 5e66a36ab8cbea11
          description: Band. A cell stays in its band. If not given, its channels
            decide.
        traffic_mean:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          nullable: true
          description: Mean calls. The mean number of simultaneous calls.
        traffic_sd:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          nullable: true
          description: Deviation of calls. Their standard deviation.
        erlangs:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          nullable: true
          description: Traffic in erlangs. In the busy hour, in place of mean and
            deviation.
        trx:
          type: integer
          maximum: 1000
          minimum: 0
          nullable: true
          description: Number of carriers. The TRXs that the cell needs.
        max_trx:
          type: integer
          maximum: 64
          minimum: 1
          nullable: true
          description: Most carriers. The TRXs that it can hold.
        locked:
          type: boolean
          description: Locked. Runs leave its plan as it is.
        locked_channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Locked carriers. Those of its channels that a run must keep.
        blocked:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Blocked channels. Channels that this cell may not use.
        status:
          enum:
          - on air
          - planned
          - 'off'
          - external
          - ''
          type: string
          x-spec-enum-id: 47ad0554cb97d96c
          description: Status. A cell that is off neither interferes nor gets carriers.
            An external one is on air, but is planned by someone else.
        bsc:
          type: string
          description: BSC. The controller that the cell belongs to.
          maxLength: 200
        lac:
          type: string
          description: LAC. The location area code.
          maxLength: 200
        ci:
          type: string
          description: CI. The cell identity within its location area.
          maxLength: 200
        arfcn:
          type: integer
          maximum: 3279165
          minimum: 0
          nullable: true
          description: Carrier frequency. The EARFCN or NR-ARFCN. PCIs matter only
            between cells that share it.
        locked_bsic:
          type: boolean
          description: Locked BSIC. Runs leave its BSIC as it is.
        more_azimuths:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Further azimuths. Of the cell's other antennas, if it feeds
            several.
        donor:
          type: string
          description: Donor. For a repeater, the cell whose channels it sends again.
            Its own name marks a cell that only looks like a repeater.
          maxLength: 200
        unplanned_channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Further hopping channels. Those of a second MA list. Runs leave
            them as they are, and keep clear of them.
        bcch_choices:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Channels open to its BCCH. Where its neighbours' measurement
            lists have no room for others. If empty, any.
        hands_over_to_all:
          type: boolean
          description: Hands over to its whole BSC. It lists no neighbours, so no
            two cells of its BSC may have one BCCH and BSIC.
        bcch_assumed:
          type: boolean
          description: BCCH is assumed. Its files mark no TRX as the BCCH for certain.
        enodeb:
          type: string
          description: eNodeB or gNodeB. The number of the base station that feeds
            the cell.
          maxLength: 200
        local_cell:
          type: string
          description: Local cell number. The cell's number within its eNodeB or gNodeB.
          maxLength: 200
        prach_roots:
          type: integer
          maximum: 64
          minimum: 1
          nullable: true
          description: Number of PRACH roots. How many roots in a row the cell takes
            for its 64 preambles.
        zero_correlation_zone:
          type: integer
          maximum: 15
          minimum: 0
          nullable: true
          description: Zero correlation zone. Gives the number of PRACH roots, where
            that is not given.
        cell_radius:
          type: number
          format: double
          maximum: 200
          minimum: 0
          nullable: true
          description: Cell radius. Gives the number of PRACH roots, where no zero
            correlation zone does.
        high_speed:
          type: boolean
          description: High-speed mode. Runs leave its PRACH root as it is.
        short_prach:
          type: boolean
          description: Short PRACH sequence. Its roots run from 0 to 137, and not
            to 837.
        zone:
          type: string
          description: Zone. The zone that the cell is in. Part several with semicolons.
          maxLength: 200
        channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Channels, BCCH first. One for each TRX that does not hop by
            synthesis.
        ncc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'NCC. The network colour code: the first digit of the BSIC.'
        bcc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'BCC. The base station colour code: the second digit of the
            BSIC.'
        hopping:
          enum:
          - none
          - baseband
          - synthesised
          - ''
          type: string
          x-spec-enum-id: 27f20af5a6ff037b
          description: Hopping. How the carriers hop.
        ma:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MA list. The channels that the carriers hop over.
        hsn:
          type: integer
          maximum: 63
          minimum: 0
          nullable: true
          description: HSN. The hopping sequence number. 0 is cyclic.
        maios:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MAIOs. An offset into the MA list for each carrier that hops.
        pci:
          type: integer
          maximum: 1007
          minimum: 0
          nullable: true
          description: PCI. The physical cell identity.
        trx_ids:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: TRX numbers. Your own number for each TRX, in the order of
            the channels and then of the MAIOs.
        prach_root:
          type: integer
          maximum: 837
          minimum: 0
          nullable: true
          description: PRACH root. The first of the cell's logical root sequences.
        locked_to:
          type: object
          additionalProperties: {}
          nullable: true
          readOnly: true
          description: What its lock holds, if that was set on a plan.
      required:
      - id
      - locked_to
      - name
      - network
    StationRequest:
      type: object
      description: A cell, with its assignment in the current plan.
      properties:
        network:
          type: integer
        name:
          type: string
          minLength: 1
          maxLength: 200
        site:
          type: string
          description: Site. Cells on one mast share a site.
          maxLength: 200
        lat:
          type: number
          format: double
          maximum: 90
          minimum: -90
          nullable: true
          description: Latitude. North of the equator, in WGS 84.
        lon:
          type: number
          format: double
          maximum: 180
          minimum: -180
          nullable: true
          description: Longitude. East of Greenwich, in WGS 84.
        x:
          type: number
          format: double
          maximum: 1000000000.0
          minimum: -1000000000.0
          nullable: true
          description: x or easting. On a plain plane, in place of latitude and longitude.
        y:
          type: number
          format: double
          maximum: 1000000000.0
          minimum: -1000000000.0
          nullable: true
          description: y or northing. In the unit of x.
        azimuth:
          type: number
          format: double
          maximum: 360
          minimum: 0
          nullable: true
          description: Azimuth. Clockwise from north. Empty for an omnidirectional
            antenna.
        beamwidth:
          type: number
          format: double
          maximum: 360
          minimum: 0
          nullable: true
          description: Beamwidth. Between the half-power points.
        indoor:
          type: boolean
          description: Indoor. Walls shield it, so it is estimated to interfere much
            less.
        band:
          enum:
          - P-GSM900
          - E-GSM900
          - R-GSM900
          - GSM850
          - DCS1800
          - PCS1900
          - ''
          type: string
          x-spec-enum-id: 5e66a36ab8cbea11
          description: Band. A cell stays in its band. If not given, its channels
            decide.
        traffic_mean:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          nullable: true
          description: Mean calls. The mean number of simultaneous calls.
        traffic_sd:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          nullable: true
          description: Deviation of calls. Their standard deviation.
        erlangs:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 0
          nullable: true
          description: Traffic in erlangs. In the busy hour, in place of mean and
            deviation.
        trx:
          type: integer
          maximum: 1000
          minimum: 0
          nullable: true
          description: Number of carriers. The TRXs that the cell needs.
        max_trx:
          type: integer
          maximum: 64
          minimum: 1
          nullable: true
          description: Most carriers. The TRXs that it can hold.
        locked:
          type: boolean
          description: Locked. Runs leave its plan as it is.
        locked_channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Locked carriers. Those of its channels that a run must keep.
        blocked:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Blocked channels. Channels that this cell may not use.
        status:
          enum:
          - on air
          - planned
          - 'off'
          - external
          - ''
          type: string
          x-spec-enum-id: 47ad0554cb97d96c
          description: Status. A cell that is off neither interferes nor gets carriers.
            An external one is on air, but is planned by someone else.
        bsc:
          type: string
          description: BSC. The controller that the cell belongs to.
          maxLength: 200
        lac:
          type: string
          description: LAC. The location area code.
          maxLength: 200
        ci:
          type: string
          description: CI. The cell identity within its location area.
          maxLength: 200
        arfcn:
          type: integer
          maximum: 3279165
          minimum: 0
          nullable: true
          description: Carrier frequency. The EARFCN or NR-ARFCN. PCIs matter only
            between cells that share it.
        locked_bsic:
          type: boolean
          description: Locked BSIC. Runs leave its BSIC as it is.
        more_azimuths:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Further azimuths. Of the cell's other antennas, if it feeds
            several.
        donor:
          type: string
          description: Donor. For a repeater, the cell whose channels it sends again.
            Its own name marks a cell that only looks like a repeater.
          maxLength: 200
        unplanned_channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Further hopping channels. Those of a second MA list. Runs leave
            them as they are, and keep clear of them.
        bcch_choices:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Channels open to its BCCH. Where its neighbours' measurement
            lists have no room for others. If empty, any.
        hands_over_to_all:
          type: boolean
          description: Hands over to its whole BSC. It lists no neighbours, so no
            two cells of its BSC may have one BCCH and BSIC.
        bcch_assumed:
          type: boolean
          description: BCCH is assumed. Its files mark no TRX as the BCCH for certain.
        enodeb:
          type: string
          description: eNodeB or gNodeB. The number of the base station that feeds
            the cell.
          maxLength: 200
        local_cell:
          type: string
          description: Local cell number. The cell's number within its eNodeB or gNodeB.
          maxLength: 200
        prach_roots:
          type: integer
          maximum: 64
          minimum: 1
          nullable: true
          description: Number of PRACH roots. How many roots in a row the cell takes
            for its 64 preambles.
        zero_correlation_zone:
          type: integer
          maximum: 15
          minimum: 0
          nullable: true
          description: Zero correlation zone. Gives the number of PRACH roots, where
            that is not given.
        cell_radius:
          type: number
          format: double
          maximum: 200
          minimum: 0
          nullable: true
          description: Cell radius. Gives the number of PRACH roots, where no zero
            correlation zone does.
        high_speed:
          type: boolean
          description: High-speed mode. Runs leave its PRACH root as it is.
        short_prach:
          type: boolean
          description: Short PRACH sequence. Its roots run from 0 to 137, and not
            to 837.
        zone:
          type: string
          description: Zone. The zone that the cell is in. Part several with semicolons.
          maxLength: 200
        channels:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: Channels, BCCH first. One for each TRX that does not hop by
            synthesis.
        ncc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'NCC. The network colour code: the first digit of the BSIC.'
        bcc:
          type: integer
          maximum: 7
          minimum: 0
          nullable: true
          description: 'BCC. The base station colour code: the second digit of the
            BSIC.'
        hopping:
          enum:
          - none
          - baseband
          - synthesised
          - ''
          type: string
          x-spec-enum-id: 27f20af5a6ff037b
          description: Hopping. How the carriers hop.
        ma:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MA list. The channels that the carriers hop over.
        hsn:
          type: integer
          maximum: 63
          minimum: 0
          nullable: true
          description: HSN. The hopping sequence number. 0 is cyclic.
        maios:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: MAIOs. An offset into the MA list for each carrier that hops.
        pci:
          type: integer
          maximum: 1007
          minimum: 0
          nullable: true
          description: PCI. The physical cell identity.
        trx_ids:
          type: array
          items:
            type: integer
            maximum: 9999
            minimum: 0
          description: TRX numbers. Your own number for each TRX, in the order of
            the channels and then of the MAIOs.
        prach_root:
          type: integer
          maximum: 837
          minimum: 0
          nullable: true
          description: PRACH root. The first of the cell's logical root sequences.
      required:
      - name
      - network
    Study:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        network:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
        kind:
          enum:
          - spectrum
          - parameter
          - experiment
          - retunes
          - refarming
          type: string
          x-spec-enum-id: 039c15a4d546c162
          readOnly: true
        parameters:
          type: object
          additionalProperties: {}
          readOnly: true
        options:
          type: object
          additionalProperties: {}
          readOnly: true
        status:
          enum:
          - queued
          - running
          - finished
          - failed
          - cancelled
          type: string
          x-spec-enum-id: a73cbc69e213ab1e
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
        error:
          type: string
          readOnly: true
        cancel_requested:
          type: boolean
          readOnly: true
        worker_alive:
          type: boolean
          readOnly: true
          description: False means that queued work must wait.
        created_by:
          type: string
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
          readOnly: true
          nullable: true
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
      - cancel_requested
      - created_at
      - created_by
      - error
      - finished_at
      - id
      - kind
      - name
      - network
      - options
      - parameters
      - progress
      - status
      - worker_alive
    Token:
      type: object
      properties:
        key:
          type: string
        created:
          type: string
          format: date-time
      required:
      - created
      - key
    Wave:
      type: object
      properties:
        number:
          type: integer
        cells:
          type: array
          items:
            type: string
          readOnly: true
        bscs:
          type: array
          items:
            type: string
          readOnly: true
          description: The one with most of the cells comes first.
        interference:
          type: number
          format: double
          description: Of the network after this wave.
      required:
      - bscs
      - cells
      - interference
      - number
    Waves:
      type: object
      properties:
        wave_size:
          type: integer
          nullable: true
        waves_by_bsc:
          type: boolean
        kept:
          type: boolean
          description: They are stored, and so stay as they are.
        interference_before:
          type: number
          format: double
          nullable: true
        waves:
          type: array
          items:
            $ref: '#/components/schemas/Wave'
        notes:
          type: array
          items:
            type: string
          readOnly: true
          description: What to know before loading them.
      required:
      - interference_before
      - kept
      - notes
      - wave_size
      - waves
      - waves_by_bsc
    WithOptionsRequest:
      type: object
      description: Takes the options by name, beside its own fields.
      properties:
        preset:
          type: string
          enum:
          - gsm
          - paper
          - chung-li
          - lte
          - nr
          nullable: true
          description: Preset. A set of rules; the other options override it.
        goal:
          type: string
          enum:
          - fixed
          - gain
          - balance
          - span
          - demand
          nullable: true
          description: Goal. What to optimise.
        channels:
          type: string
          nullable: true
          description: Channels. The spectrum, such as 1-24,975-1023. If not given,
            the preset's, else the channels that were in use at import.
        bcch_channels:
          type: string
          nullable: true
          description: BCCH pool. The channels that a cell's first carrier may use.
            If not given, those that the live plan keeps to, else all.
        tch_channels:
          type: string
          nullable: true
          description: TCH pool. The channels that a cell's other carriers may use.
            If not given, those that the live plan keeps to, else all.
        blocked_channels:
          type: string
          nullable: true
          description: Blocked channels. Channels that no cell may use.
        numbering:
          type: string
          enum:
          - gsm
          - plain
          nullable: true
          description: Channel numbering. As ARFCNs, 1023 lies next to 0 and each
            cell stays in its band.
        cell_separation:
          type: integer
          minimum: 1
          maximum: 32
          nullable: true
          description: Within a cell (channels). The least distance between two carriers
            of one cell.
        site_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: On a site (channels). The least distance between carriers of
            two cells on one site.
        neighbour_separation:
          type: integer
          minimum: 0
          maximum: 32
          nullable: true
          description: Between neighbours (channels). 1 forbids the same channel in
            neighbours; 2 forbids adjacent ones too.
        handover_separation:
          type: string
          nullable: true
          description: Between neighbours, by role (channels). BCCH to BCCH, BCCH
            to TCH, TCH to BCCH and TCH to TCH, in place of the one separation between
            neighbours.
        radius:
          type: string
          nullable: true
          description: Radius rule (metres, or the units of x and y). Cells within
            these three distances keep 3, 2 and 1 channels apart.
        neighbours:
          type: string
          enum:
          - estimated
          - listed
          - facing
          nullable: true
          description: Neighbours. Where the list of neighbouring cells comes from.
        interference:
          type: string
          enum:
          - estimated
          - listed
          - filled
          nullable: true
          description: Interference. Where the interference between cells comes from.
        min_interference:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least significant interference. Listed values below this count
            as 0.
        blocking_rate:
          type: number
          minimum: 0.0001
          maximum: 0.9
          nullable: true
          description: Grade of service (0.02 is 2%). The share of calls that may
            be blocked (the paper's P_BR). It sets each cell's demand.
        default_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Carriers where nothing is known (carriers). For cells with
            no count, no current plan and no traffic.
        max_trx:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Most carriers in a cell (carriers). For cells with no limit
            of their own. If not given, 15.
        alpha:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Weight of blocking (α). What one blocked call costs against
            one unit of interference.
        slots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Calls on a carrier (T) (calls). For traffic given as mean and
            deviation.
        method:
          type: string
          enum:
          - best
          - strait
          - free
          - random
          - unclustered
          - exact
          nullable: true
          description: Method. How to make the plan.
        seconds:
          type: number
          minimum: 0
          maximum: 21600
          nullable: true
          description: Search time (seconds). Longer searches find better plans. Reading
            and compiling are not counted.
        retune_price:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Price of a retune (cost units). Added to the cost for each
            retune.
        steps:
          type: integer
          minimum: 0
          maximum: 100000000000
          nullable: true
          description: Search steps (moves). Ends the search after this much work,
            and not after a time. The same seed then gives the same plan.
        seed:
          type: integer
          minimum: 0
          maximum: 4294967295
          nullable: true
          description: Seed. Another seed gives another plan.
        threads:
          type: integer
          minimum: 1
          maximum: 256
          nullable: true
          description: Threads. If not given, all cores.
        cluster_size:
          type: integer
          minimum: 1
          maximum: 1000
          nullable: true
          description: Largest cluster (cells). The most cells that the decomposition
            puts together.
        beta1:
          type: number
          minimum: 0
          maximum: 100
          nullable: true
          description: β₁. In coupling, the weight of clusters that already have channels.
        beta2:
          type: number
          minimum: 0
          maximum: 100
          nullable: true
          description: β₂. In coupling, the weight of clusters that have none yet.
        scope:
          type: string
          enum:
          - all
          - violations
          - new
          - new-and-forced
          nullable: true
          description: What may change. New cells are those that are planned, or that
            the current plan leaves out.
        max_retunes:
          type: string
          nullable: true
          description: 'Most retunes. How many carriers, or LTE or NR cells, may differ
            from the current plan: a count, or a share such as 5%. If not given, any
            number.'
        keep:
          type: string
          enum:
          - nothing
          - bcch
          nullable: true
          description: Keep. Keeping the BCCHs saves work, since a new one must be
            entered in every neighbour list that names its cell.
        weighting:
          type: string
          enum:
          - auto
          - traffic
          - none
          nullable: true
          description: Weight of a cell. Weighted by traffic, the cost is the traffic
            that interference hits.
        ncc:
          type: string
          nullable: true
          description: NCC pool. The network colour codes that BSICs may have, such
            as 2,3. If not given, those in use at import. With a pool, BSICs are planned
            even where the network has none.
        hopping:
          type: string
          enum:
          - own
          - none
          - baseband
          - synthesised
          nullable: true
          description: Hopping. What runs give every cell that has more than one carrier.
        ma_length:
          type: integer
          minimum: 1
          maximum: 63
          nullable: true
          description: Least length of an MA list (channels). For synthesised hopping.
            If not given, each cell's own, else 4.
        ma_lists:
          type: string
          enum:
          - auto
          - cell
          - site
          - 1x1
          - 1x3
          nullable: true
          description: MA lists. Synthesised lists are searched for, or follow a pattern
            to compare with.
        pcis:
          type: string
          nullable: true
          description: PCIs. Those that cells may have. If not given, 0-503 for LTE
            and 0-1007 for NR.
        reserved_pcis:
          type: string
          nullable: true
          description: Reserved PCIs. Kept free, as for a border or for small cells.
            Only locked cells may have them.
        modulus:
          type: integer
          minimum: 2
          maximum: 30
          nullable: true
          description: Modulus. Cells interfere where their PCIs are equal modulo
            this number. NR also uses 4.
        trust_estimate:
          type: boolean
          nullable: true
          description: Trust the estimate. Estimated interference is then a reason
            to change a live cell, and a clash between estimated neighbours is a violation.
        reuse_distance:
          type: number
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Least reuse distance (metres, or the units of x and y). Equal
            PCIs on one carrier that are closer than this are a violation. If not
            given, today's may stay, and new ones keep far from their other users.
        prach:
          type: string
          enum:
          - auto
          - plan
          - ignore
          nullable: true
          description: PRACH roots. Whether audits check them and runs plan them.
        default_prach_roots:
          type: integer
          minimum: 1
          maximum: 64
          nullable: true
          description: Roots where nothing is known (roots). How many a cell takes
            that has no number of roots, zero correlation zone or radius.
        wave_size:
          type: integer
          minimum: 1
          maximum: 10000000
          nullable: true
          description: Cells in a wave (cells). Orders the changes into waves of at
            most so many cells, none of which breaks a rule.
        waves_by_bsc:
          type: boolean
          nullable: true
          description: Waves by BSC. Orders the changes into a wave for each BSC,
            or into several where a size is given too.
        zone_rules:
          type: string
          nullable: true
          description: Rules of zones. Gives a zone its own channels, blocked_channels,
            ncc or pcis. With a buffer in km, they hold around the zone too.
        zone:
          type: string
          nullable: true
          description: Zone. Only the cells of this zone may change.
        buffer:
          type: number
          minimum: 0
          maximum: 1000
          nullable: true
          description: Buffer (km). Cells within this distance of the zone count as
            in it. x and y count as metres.
        refarm:
          type: string
          nullable: true
          description: New carrier (MHz). Clears a block of channels for LTE, NR or
            NB-IoT, with the fewest retunes.
        refarm_from:
          type: integer
          minimum: 0
          maximum: 9999
          nullable: true
          description: Lowest channel of the block. If not given, the block is the
            one that the fewest carriers must leave.
        guard:
          type: number
          minimum: -1000
          maximum: 2000
          nullable: true
          description: Guard (kHz). Kept free on each side of the new carrier. Below
            0, GSM may use the carrier's edges.
    Zone:
      type: object
      properties:
        name:
          type: string
        cell_count:
          type: integer
        limits:
          type: object
          additionalProperties:
            type: string
          readOnly: true
          description: Its own channels, blocked_channels, ncc, pcis, as ranges.
        rings:
          type: array
          items:
            type: object
            properties:
              buffer:
                type: number
                format: double
              limits:
                type: object
                additionalProperties:
                  type: string
            required:
            - buffer
            - limits
          readOnly: true
          description: Limits that also hold around it.
      required:
      - cell_count
      - limits
      - name
      - rings
    ZoneChangeRequest:
      type: object
      description: 'Refuses fields that it does not know: a misspelt option must not
        pass unnoticed.'
      properties:
        name:
          type: string
          minLength: 1
        cells:
          type: array
          items:
            type: string
            minLength: 1
          description: Their names.
        polygon:
          type: object
          additionalProperties: {}
          description: GeoJSON around its cells.
        column:
          enum:
          - bsc
          - lac
          - site
          - enodeb
          type: string
          x-spec-enum-id: 9cd1448f0101b708
        values:
          type: array
          items:
            type: string
            minLength: 1
          description: Its cells have one in `column`.
        add:
          type: boolean
          default: false
          description: The cells that it has stay in it.
        grow:
          type: number
          format: double
          description: Takes in all cells within these km.
        buffer:
          type: number
          format: double
          description: The limits in this request also hold within these km of it.
        channels:
          type: string
          nullable: true
          description: Channels of the zone. Null lifts the limit.
        blocked_channels:
          type: string
          nullable: true
          description: Blocked channels of the zone. Null lifts the limit.
        ncc:
          type: string
          nullable: true
          description: NCC pool of the zone. Null lifts the limit.
        pcis:
          type: string
          nullable: true
          description: PCIs of the zone. Null lifts the limit.
      required:
      - name
    Zones:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Zone'
      required:
      - results
  securitySchemes:
    cookieAuth:
      type: apiKey
      in: cookie
      name: sessionid
    tokenAuth:
      type: apiKey
      in: header
      name: Authorization
      description: Token-based authentication with required prefix "Token"
